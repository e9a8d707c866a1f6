import type { ActiveSet } from '../../src/data/constraints.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { changeBlocks, freePart } from '../contact/bounds.ts';

/** A system, cut down to the directions that are not held. */
export function freeSystem(
  recorder: Recorder,
  whole: Pick<LinearSystem, 'domain' | 'rhs' | 'multiply' | 'weights'> & { readonly diagonal: Unknowns },
  active?: ActiveSet,
): LinearSystem {
  const free = (vector: Unknowns): Unknowns => freePart(recorder, active, vector);
  // One value for all axes of a held entry, so that dividing by it cannot turn a free direction into a held one.
  const diagonal = changeBlocks(whole.diagonal, active?.held ?? {}, (d, held) => {
    const even = `${d.type}(package::lib::space::largest(d))`;
    return recorder.compute(d.type, `select(d, ${even}, package::lib::matrix::trace(held) > 0.5)`, { d, held });
  });
  return {
    ...whole,
    kind: 'LinearSystem',
    rhs: free(whole.rhs),
    multiply: (u) => free(whole.multiply(free(u))),
    diagonal,
  };
}
