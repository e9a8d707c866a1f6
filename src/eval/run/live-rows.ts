import { Data } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import { leavesOf } from '../../data/wire.ts';

/** For each array of a wire that is only partly live, the single value that counts its live elements. */
export function liveCounts(tree: unknown, counts = new Map<Data, Data>()): Map<Data, Data> {
  if (tree instanceof Data && 'count' in tree.set && tree.set.count) counts.set(tree, tree.set.count);
  if (typeof tree !== 'object' || tree === null || Object.getPrototypeOf(tree) !== Object.prototype) return counts;
  const { count, rows } = tree as Partial<Table>;
  if (count instanceof Data && count.set.kind === 'single') {
    for (const data of leavesOf(tree).values()) {
      const { set } = data;
      if (set.kind === 'rows' && (!rows || (rows.key === set.key && rows.capacity === set.capacity)))
        counts.set(data, count);
    }
  }
  for (const child of Object.values(tree)) liveCounts(child, counts);
  return counts;
}
