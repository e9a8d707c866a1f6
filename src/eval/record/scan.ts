import { constant, uint } from '../../data/code.ts';
import { type Data, rows, SINGLE, sizeOf } from '../../data/data.ts';
import type { Recorder } from './recorder.ts';

const CHUNK = 64;

export interface Scan {
  /** Row i is the sum of the values before i. There is one more row than values, which holds the total. */
  readonly before: Data;
  readonly total: Data;
}

/** The exclusive prefix sum of u32 rows. Rows from `count` on count as zero, as do the spare rows of a sparse grid. */
export function prefixSum(
  recorder: Recorder,
  values: Data,
  count = values.set.kind === 'blocks' ? values.set.count : undefined,
): Scan {
  const before = sumsBefore(recorder, values, count);
  const args = { before, length: uint(sizeOf(values.set)) };
  const { total } = recorder.kernel({
    module: 'lib/scan',
    entry: 'read_total',
    over: SINGLE,
    args,
    write: { total: 'u32' },
  });
  return { before, total };
}

function sumsBefore(recorder: Recorder, values: Data, count?: Data): Data {
  const length = sizeOf(values.set);
  const over = rows(Math.ceil(length / CHUNK));
  const kernel = { module: 'lib/scan', over };
  const args = { values, count, length: uint(length), CHUNK: constant(CHUNK) };
  const chunkSums = (): Data => recorder.kernel({ ...kernel, entry: 'sum_chunk', args, write: { sum: 'u32' } }).sum;
  const sums = over.capacity > 1 ? chunkSums() : undefined;
  // A few sums are added up by each thread, which saves a dispatch.
  const starts = sums && over.capacity > CHUNK ? { offsets: sumsBefore(recorder, sums) } : { sums };
  const scatter = { before: ['u32', rows(length + 1)] } as const;
  return recorder.kernel({ ...kernel, entry: 'scan_chunk', args: { ...args, ...starts }, scatter }).before;
}
