import { leavesOf } from '../../src/data/wire.ts';
import { layoutFor, outputsOf } from '../../src/eval/record/ops.ts';

/** A liquid that depends on the time is solved afresh at each reading, and not once in the set-up. */
export const afresh = (value) => ({ expr: `${value} * (1 + 0.000001 * time)` });

/** What the buffers of a group's arrays would take if they were shared with nothing else, while `path` is computed. */
export function bytesOf({ runtime, wires }, path, limits) {
  const group = path.slice(0, path.indexOf('/') + 1);
  const ops = runtime.trace.recorder.ops.filter(({ node }) => node.startsWith(group));
  const made = new Set(ops.flatMap(outputsOf));
  const needs = new Map();
  for (const [data, slots] of runtime.reader([...leavesOf(wires.get(path)).values()]).buffers.slotsOf) {
    if (!made.has(data)) continue;
    const { partBytes } = layoutFor(data, limits);
    for (const [part, slot] of slots.entries()) needs.set(slot, Math.max(needs.get(slot) ?? 0, partBytes[part]));
  }
  return [...needs.values()].reduce((sum, bytes) => sum + bytes, 0);
}
