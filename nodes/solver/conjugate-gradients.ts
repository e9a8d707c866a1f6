import { type Data, SINGLE } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Iterate, Krylov, KrylovMethod } from './krylov.ts';
import { descend, dot, mapEntries, zerosLike } from './vectors.ts';

interface State extends Iterate {
  readonly p: Unknowns;
  readonly rho: Data;
}

export const conjugateGradients: KrylovMethod = (recorder, system, precondition, start): Krylov<State> => ({
  first: { ...start, p: zerosLike(recorder, start.r), rho: recorder.zeros('f32', SINGLE) },
  step(before, pass) {
    const z = precondition(before.r);
    const rho = dot(recorder, before.r, z);
    const p = mapEntries(
      recorder,
      'z + select(0.0, rho / earlier, earlier != 0.0) * p',
      { z, p: before.p },
      { rho, earlier: before.rho },
    );
    const q = system.multiply(p);
    const curvature = dot(recorder, p, q);
    // A first direction that curves down is taken whole, so that the result always points downhill.
    const length = 'select(f32(curvature < 0.0 && done == 0.0), rho / curvature, curvature > 0.0)';
    const alpha = recorder.compute('f32', length, { rho, curvature, done: pass });
    const { squared, ...moved } = descend(recorder, alpha, { x: before.x, r: before.r, p, q }, system.weights);
    return { next: { ...moved, p, rho }, squared, headway: curvature };
  },
});
