import type { Data } from '../../src/data/data.ts';
import type { LinearSystem } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { cellsOf } from '../solver/vectors.ts';

/** In m/s. A smaller divergence is zero for all purposes, and its square would underflow. */
const NEGLIGIBLE = '1e-10';

/** What residuals are measured against. It is never zero. */
export function largestRhs(recorder: Recorder, system: LinearSystem): Data {
  const b = cellsOf(system.rhs);
  return recorder.shared('largest entry', [b], () =>
    recorder.reduce('f32', 'max', `max(abs(b), ${NEGLIGIBLE})`, { b }),
  );
}
