import type { Data } from '../../src/data/data.ts';
import { type LinearSystem, LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { socket } from '../../src/eval/node.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { total } from '../solver/vectors.ts';

export interface ReducedSystem extends LinearSystem {
  readonly diagonal: Unknowns;
  /** A solution as one of the plain system. */
  expand(solution: Unknowns): Unknowns;
}

export const reducedOutputs = (help: string) => ({
  system: socket(LinearSystemWire, help),
  unknowns: socket(NumberWire, "How many it has, the regions' among them.", { unit: '1' }),
  plainUnknowns: socket(NumberWire, 'How many it would have with no region.', { unit: '1' }),
});

/** `values` on the sites of `weight`, and zero where that is not above zero. */
export function wherePositive(recorder: Recorder, weight: Data, values: Data): Data {
  const args = { weight, x: onSitesOf(recorder, weight, values) };
  return recorder.compute(values.type, 'select(x - x, x, weight > weight - weight)', args);
}

/** The entries of these arrays that are above zero. */
export function countOf(recorder: Recorder, arrays: readonly Data[]): ReturnType<typeof numberOf> {
  const counts = arrays.map((x) => {
    const ones = x.type === 'f32' ? 'f32(x > 0.0)' : `dot(${x.type}(x > x - x), ${x.type}(1.0))`;
    return recorder.reduce('f32', 'sum', ones, { x });
  });
  return numberOf(total(recorder, counts), '1');
}
