import type { Data } from '../data/data.ts';
import { inputsOf, type Op, outputsOf } from '../eval/record/ops.ts';
import type { Recorder } from '../eval/record/recorder.ts';

/**
 * Moves the ops that `record` adds to just after those that they read. At the end of the trace, where an observer's ops go,
 * they would keep every array that they read alive, and all at once.
 */
export function recordEarly<T>(recorder: Recorder, record: () => T): T {
  const { ops } = recorder;
  const start = ops.length;
  const result = record();
  const added = ops.splice(start);
  const read = new Set(added.flatMap(readBy));
  ops.splice(ops.findLastIndex((op) => outputsOf(op).some((data) => read.has(data))) + 1, 0, ...added);
  return result;
}

export function readBy(op: Op): Data[] {
  return op.kind === 'loop' ? op.carries.flatMap(({ first, next }) => [first, next]) : inputsOf(op);
}
