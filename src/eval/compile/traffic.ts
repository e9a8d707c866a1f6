import { componentsOf, type Data, sizeOf } from '../../data/data.ts';
import { isArray } from '../record/ops.ts';
import type { Placement } from './bindings.ts';
import { type Fused, opsOf } from './fused.ts';

/** One array that a dispatch reads or writes. `count` is the word of the single values that holds its live elements. */
export interface Traffic {
  readonly bytesEach: number;
  readonly capacity: number;
  readonly count?: number;
}

export function trafficOf(kernel: Fused, { wordOf }: Placement): Traffic[] {
  const tables = opsOf(kernel).flatMap((op) => [op, ...(op.walk ? [op.walk] : [])]);
  const countOf = ({ set }: Data): Data | undefined =>
    ('count' in set && set.count) ||
    tables.find(({ over }) => over.kind === set.kind && sizeOf(over) === sizeOf(set))?.count;
  const arrays = [...new Set(kernel.reads.map(({ data }) => data)), ...kernel.outputs.map(({ data }) => data)];
  return arrays.filter(isArray).map((data) => {
    const count = countOf(data);
    return { bytesEach: 4 * componentsOf(data.type), capacity: sizeOf(data.set), count: count && wordOf(count) };
  });
}

/** As if each live element were moved once. A stencil loads more than that, and a lookup in a large table less. */
export function bytesMoved(traffic: readonly Traffic[], singles: Uint32Array): number {
  const live = ({ capacity, count }: Traffic): number => Math.min(capacity, (count && singles[count]) || capacity);
  return traffic.reduce((sum, array) => sum + array.bytesEach * live(array), 0);
}
