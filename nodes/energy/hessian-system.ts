import type { ActiveSet } from '../../src/data/constraints.ts';
import type { Energy } from '../../src/data/energy.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { changeBlocks, freePart } from '../contact/bounds.ts';
import { sumOf, weightsOf } from './terms.ts';

/** The Hessian at `state`, over the directions that are not held, with the free part of `force` on the right. */
export function hessianSystem(
  recorder: Recorder,
  energy: Energy,
  state: Unknowns,
  force: Unknowns,
  active?: ActiveSet,
): LinearSystem {
  const sum = sumOf(recorder, energy);
  const free = (vector: Unknowns): Unknowns => freePart(recorder, active, vector);
  // One value for all axes of a held entry, so that dividing by it cannot turn a free direction into a held one.
  const diagonal = changeBlocks(sum.diagonal(state), active?.held ?? {}, (d, held) =>
    recorder.compute(
      d.type,
      `select(d, ${d.type}(package::lib::space::largest(d)), package::lib::matrix::trace(held) > 0.5)`,
      { d, held },
    ),
  );
  return {
    kind: 'LinearSystem',
    domain: energy.domain,
    rhs: free(force),
    multiply: (u) => free(sum.product(state, free(u))),
    diagonal,
    weights: weightsOf(recorder, energy),
  };
}
