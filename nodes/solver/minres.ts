import { type Data, SINGLE } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Iterate, Krylov, KrylovMethod } from './krylov.ts';
import { dot, mapEntries, squaredNorm, zerosLike } from './vectors.ts';

interface State extends Iterate {
  /** The last two Lanczos vectors, not normalised, and the newer one preconditioned. */
  readonly older: Unknowns;
  readonly newer: Unknowns;
  readonly z: Unknowns;
  /** The last two directions of search. */
  readonly olderWay: Unknowns;
  readonly newerWay: Unknowns;
  /** The squared lengths of the two Lanczos vectors. */
  readonly olderSize: Data;
  readonly newerSize: Data;
  /** See kernels/solver/minres.wesl. */
  readonly rotation: Data;
  readonly remainder: Data;
}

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
      olderSize: recorder.zeros('f32', SINGLE),
      newerSize: size,
      rotation: recorder.compute('vec4f', 'vec4f(-1.0, 0.0, 0.0, 0.0)', {}),
      remainder: recorder.compute('f32', 'sqrt(max(size, 0.0))', { size }),
    },
    step(before) {
      const sizes = { size: before.newerSize, earlier: before.olderSize };
      const v = mapEntries(recorder, `${over('1.0', 'sqrt(size)')} * z`, { z: before.z }, { size: sizes.size });
      const product = mapEntries(
        recorder,
        `av - sqrt(${over('size', 'earlier')}) * older`,
        { av: system.multiply(v), older: before.older },
        sizes,
      );
      const alpha = dot(recorder, v, product);
      const newer = mapEntries(
        recorder,
        `product - ${over('alpha', 'sqrt(size)')} * newer`,
        { product, newer: before.newer },
        { alpha, size: sizes.size },
      );
      const z = precondition(newer);
      const size = dot(recorder, newer, z);
      const { rotation, remainder, recurrence, headway } = recorder.kernel({
        module: 'solver/minres',
        over: SINGLE,
        args: { alpha, size, last_rotation: before.rotation, last_remainder: before.remainder },
        write: { rotation: 'vec4f', remainder: 'f32', recurrence: 'vec4f', headway: 'f32' },
      });
      const ways = { v, older: before.olderWay, newer: before.newerWay };
      const way = mapEntries(recorder, '(v - k.x * older - k.y * newer) * k.z', ways, { k: recurrence });
      const x = mapEntries(recorder, 'x + k.w * way', { x: before.x, way }, { k: recurrence });
      // MINRES knows the residual's length only in the preconditioner's norm, so the residual is carried as well.
      const r = mapEntries(
        recorder,
        'turn.y * turn.y * r - k.w * k.z * newer',
        { r: before.r, newer },
        { k: recurrence, turn: rotation },
      );
      const lanczos = { older: before.newer, newer, z, olderSize: before.newerSize, newerSize: size };
      return {
        next: { x, r, ...lanczos, olderWay: before.newerWay, newerWay: way, rotation, remainder },
        squared: squaredNorm(recorder, r, system.weights),
        headway,
      };
    },
  };
};
