import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sumEntries } from '../solver/vectors.ts';

/** An entry's part of a quadratic term's `change` over `s`. `g` is the first gradient, and `bend` the Hessian times `s`. */
export const QUADRATIC_RISE = 'vec3f(dot(g + 0.5 * bend, s), dot(g + bend, s), 2e-7 * dot(abs(g) + abs(bend), abs(s)))';

export function quadraticChange(recorder: Recorder, s: Unknowns, g: Unknowns, bend: Unknowns): Data {
  return sumEntries(recorder, 'vec3f', QUADRATIC_RISE, { s, g, bend });
}
