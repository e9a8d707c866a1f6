import type { Data } from '../../src/data/data.ts';
import type { Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { sumEntries } from '../solver/vectors.ts';

/** A quadratic term's `change` over the step `s`, from its gradient `g` at the start, and its Hessian times `s`. */
export function quadraticChange(recorder: Recorder, s: Unknowns, g: Unknowns, bend: Unknowns): Data {
  const rise = 'vec3f(dot(g + 0.5 * bend, s), dot(g + bend, s), 2e-7 * dot(abs(g) + abs(bend), abs(s)))';
  return sumEntries(recorder, 'vec3f', rise, { s, g, bend });
}
