import { type Data, sizeOf } from '../../data/data.ts';
import type { Domain } from '../../data/domain.ts';
import { InputError } from '../../errors.ts';
import { formatBytes, type Limits } from '../../gpu/layout.ts';
import { splitLink } from '../../graph/schema.ts';
import { isArray, layoutFor, outputsOf } from '../record/ops.ts';
import type { Slot } from './plan-buffers.ts';
import type { Program } from './program.ts';

/** The bytes that frames need, by node. A buffer that several arrays use in turn is split evenly between them. */
export function bytesByNode({ trace, setUp, advance, uploads }: Program, limits: Limits): Map<string, number> {
  const { loop, state } = trace.simulation;
  const makers = new Map<Data, string>();
  for (const op of trace.recorder.ops) {
    const carried = op.kind === 'loop' ? op.carries.map(({ current }) => current) : [];
    for (const data of [...outputsOf(op), ...carried]) makers.set(data, op.node);
  }
  const bytes = new Map<string, number>();
  const charge = (data: Data, amount: number): void => {
    const node = makers.get(data) ?? loop.node;
    bytes.set(node, (bytes.get(node) ?? 0) + amount);
  };
  const users = new Map<Slot, Data[]>();
  for (const phase of [setUp, advance]) {
    for (const [data, slots] of phase.buffers.slotsOf) {
      // Set-up borrows its other buffers from the frame.
      for (const slot of slots.filter(({ kept }) => kept || phase === advance))
        users.set(slot, [...(users.get(slot) ?? []), data]);
    }
  }
  for (const [slot, arrays] of users) for (const data of arrays) charge(data, slot.bytes / arrays.length);
  for (const data of [...state.map(({ carry }) => carry.first), ...uploads.map((op) => op.data)].filter(isArray))
    for (const part of layoutFor(data, limits).partBytes) charge(data, part);
  return bytes;
}

/** Refuses a program that needs more than `maxBytes`, in the name of the node that sets its size. */
export function checkFootprint(program: Program, limits: Limits, maxBytes: number): void {
  const shares = [...bytesByNode(program, limits)];
  const total = shares.reduce((sum, [, bytes]) => sum + bytes, 0);
  if (total <= maxBytes) return;
  const [largest] = [...program.trace.wires]
    .filter((entry): entry is [string, Domain] => entry[1].kind === 'Domain')
    .sort(([, a], [, b]) => sizeOf(b.cells) - sizeOf(a.cells));
  const node = largest ? splitLink(largest[0])[0] : shares.sort(([, a], [, b]) => b - a)[0][0];
  throw new InputError(
    `the graph needs ${formatBytes(total)}, and ${formatBytes(maxBytes)} is the most allowed here. Lower the resolution.`,
    node,
  );
}
