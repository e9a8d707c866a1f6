import { type Data, SINGLE } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Iterate, Krylov, KrylovMethod } from './krylov.ts';
import { dot, mapEntries, squaredNorm, updateEntries, zerosLike } from './vectors.ts';

interface State extends Iterate {
  /** The last two Lanczos vectors, not normalised, and the newer one preconditioned. */
  readonly older: Unknowns;
  readonly newer: Unknowns;
  readonly z: Unknowns;
  /** The last two directions of search, and what each must be multiplied by. */
  readonly olderWay: Unknowns;
  readonly newerWay: Unknowns;
  readonly scales: Data;
  /** The squared lengths of the two Lanczos vectors. */
  readonly olderSize: Data;
  readonly newerSize: Data;
  /** See kernels/solver/minres.wesl. */
  readonly rotation: Data;
  readonly remainder: Data;
}

const module = 'solver/minres';
const over = (a: string, b: string): string => `select(0.0, ${a} / ${b}, ${b} > 0.0)`;

export const minres: KrylovMethod = (recorder, system, precondition, start): Krylov<State> => {
  const zeros = (): Unknowns => zerosLike(recorder, start.r);
  const z = precondition(start.r);
  const size = dot(recorder, start.r, z);
  return {
    first: {
      ...start,
      older: zeros(),
      newer: start.r,
      z,
      olderWay: zeros(),
      newerWay: zeros(),
      scales: recorder.zeros('vec2f', SINGLE),
      olderSize: recorder.zeros('f32', SINGLE),
      newerSize: size,
      rotation: recorder.compute('vec4f', 'vec4f(-1.0, 0.0, 0.0, 0.0)', {}),
      remainder: recorder.compute('f32', 'sqrt(max(size, 0.0))', { size }),
    },
    step(before) {
      const sizes = { size: before.newerSize, earlier: before.olderSize };
      const product = mapEntries(
        recorder,
        `${over('1.0', 'sqrt(size)')} * az - sqrt(${over('size', 'earlier')}) * older`,
        { az: system.multiply(before.z), older: before.older },
        sizes,
      );
      const scalars = recorder.kernel({
        module,
        entry: 'before_preconditioning',
        over: SINGLE,
        args: {
          size: sizes.size,
          inner: dot(recorder, before.z, product),
          last_rotation: before.rotation,
          last_scales: before.scales,
        },
        write: { shares: 'vec4f', pivot: 'f32' },
      });
      // All that needs the old z comes before the new one, and no vector is copied.
      const { older, newer, olderWay, newerWay } = before;
      const shifted = updateEntries(
        recorder,
        {
          older: 'newer',
          newer: 'product - k.w * newer',
          olderWay: 'newerWay',
          newerWay: 'k.x * z - k.y * olderWay - k.z * newerWay',
        },
        { older, newer, olderWay, newerWay, product, z: before.z },
        { k: scalars.shares },
      );
      const z = precondition(shifted.newer);
      const size = dot(recorder, shifted.newer, z);
      const { length, headway, ...factors } = recorder.kernel({
        module,
        entry: 'after_preconditioning',
        over: SINGLE,
        args: {
          size,
          pivot: scalars.pivot,
          last_rotation: before.rotation,
          last_remainder: before.remainder,
          last_scales: before.scales,
        },
        write: { rotation: 'vec4f', remainder: 'f32', scales: 'vec2f', length: 'f32', headway: 'f32' },
      });
      // MINRES knows the residual's length only in the preconditioner's norm, so the residual is carried as well.
      const { x, r } = updateEntries(
        recorder,
        { x: 'x + reach * way', r: 'turn.y * turn.y * r - reach * newer' },
        { x: before.x, r: before.r, way: shifted.newerWay, newer: shifted.newer },
        { reach: length, turn: factors.rotation },
      );
      return {
        next: { x, r, z, ...shifted, ...factors, olderSize: before.newerSize, newerSize: size },
        squared: squaredNorm(recorder, r, system.weights),
        headway,
      };
    },
  };
};
