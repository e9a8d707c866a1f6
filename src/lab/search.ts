// Kernels that find an element of an array. They load it by index, so that they fuse with nothing: a shader compiler may
// assume that what it has just computed is finite.

import { componentsOf, type Data, type IndexSet, SINGLE } from '../data/data.ts';
import type { Table } from '../data/particles.ts';
import { isArray } from '../eval/record/ops.ts';
import { inlineKernel, type Recorder } from '../eval/record/recorder.ts';
import { notFinite, notFiniteParts } from '../eval/record/reports.ts';
import type { Speeds } from '../eval/trace/health.ts';

/** The key of no element. */
export const NONE = 0xffffffff;
/** Sparse grids reach a little beyond their domain. */
const MARGIN = 8;
const bitsAnAxis = (dim: number): number => (dim === 3 ? 10 : 15);

const setOf = (over: IndexSet | Table): IndexSet => ('rows' in over ? over.rows : over);

/** An element as one word: its row, or its site. */
function keyOf(set: IndexSet): string {
  if (set.kind === 'rows') return 'index';
  const dim = set.dim as number;
  return Array.from(
    { length: dim },
    (_, axis) => `(u32(index[${axis}] + ${MARGIN}) << ${axis * bitsAnAxis(dim)}u)`,
  ).join(' | ');
}

export function siteOf(key: number, dim: number): number[] {
  const bits = bitsAnAxis(dim);
  return Array.from({ length: dim }, (_, axis) => ((key >>> (axis * bits)) & (2 ** bits - 1)) - MARGIN);
}

/**
 * The key of the first element that is not finite, or that passes `most`.
 * A single value's is 0. With none, it is NONE.
 */
export function firstBad(recorder: Recorder, values: Data, over: IndexSet | Table, most?: number): Data {
  if (!isArray(values)) {
    // An array of one stands between the value and its test.
    const { copy } = recorder.kernel({
      ...inlineKernel('args::store_copy(0u, value);', { value: values }, SINGLE),
      scatter: { copy: [values.type, { kind: 'rows', capacity: 1 }] },
    });
    const tests = notFiniteParts('args::copy(0u)', values.type);
    const { module } = inlineKernel(`args::set_key(select(${NONE}u, 0u, ${tests.join(' | ')}));`, {});
    return recorder.kernel({ module, over: SINGLE, args: { copy }, write: { key: 'u32' } }).key;
  }
  const { module } = inlineKernel(
    `var bad = false;
    for (var plane = 0; plane < ${componentsOf(values.type)}; plane++) {
      let value = args::values_at(index, plane);
      bad |= ${notFinite('value')} | (abs(value) > args::most());
    }
    args::reduce_key(select(${NONE}u, ${keyOf(setOf(over))}, bad));`,
    {},
    over,
  );
  return recorder.kernel({ module, over, args: { values, most: most ?? 3.4028e38 }, reduce: { key: ['u32', 'min'] } })
    .key;
}

/** The square of the highest speed, and the key of the first element that has it. */
export function fastest(
  recorder: Recorder,
  { squared, args }: Speeds,
  over: IndexSet | Table,
): { top: Data; key: Data } {
  const squares = recorder.compute('f32', `min(${squared}, 3e38)`, args, over);
  const top = recorder.reduce('f32', 'max', 'squares', { squares }, over);
  const key = recorder.reduce(
    'u32',
    'min',
    `select(${NONE}u, ${keyOf(setOf(over))}, squares >= top)`,
    { squares, top },
    over,
  );
  return { top, key };
}
