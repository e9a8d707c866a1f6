import { Data } from '../../data/data.ts';
import { type Carry, isArray } from '../record/ops.ts';
import { type Fused, nodeOf } from './fused.ts';
import type { Scheduled, ScheduledLoop } from './schedule.ts';

/** A step does nothing while its gate is 0. That is how surplus passes and untaken branches change no bit. */
interface Gated {
  readonly node: string;
  readonly gate?: Data;
}

export interface KernelStep extends Gated {
  readonly kind: 'kernel';
  readonly kernel: Fused;
}

export interface CopyStep extends Gated {
  readonly kind: 'copy';
  readonly from: Data;
  readonly to: Data;
}

export interface LoopStep {
  readonly kind: 'loop';
  readonly loop: ScheduledLoop<Fused>;
  readonly body: readonly Step[];
}

export type Step = KernelStep | CopyStep | LoopStep;

/** Maps Data to the Data whose storage it stands for. */
export type Resolve = (data: Data) => Data;

/** Spells out every copy that immutable values imply. Buffer planning then removes most of them. */
export function toSteps(items: readonly Scheduled<Fused>[], resolve: Resolve, gate?: Data): Step[] {
  return items.flatMap((item): Step[] => {
    if (item.kind === 'loop') return loopSteps(item, resolve, gate);
    const node = nodeOf(item);
    const copies = item.outputs.flatMap(({ mode, from, data }): CopyStep[] =>
      from && mode !== 'write' ? [{ kind: 'copy', node, gate, from: resolve(from), to: data }] : [],
    );
    return [...copies, { kind: 'kernel', node, gate, kernel: item }];
  });
}

function loopSteps(loop: ScheduledLoop<Fused>, resolve: Resolve, outerGate?: Data): Step[] {
  const { node, running } = loop.op;
  const gate = running.current;
  // The gate closes last, and single values stand together so that they share a dispatch.
  const rank = (carry: Carry): number => (carry === running ? 2 : isArray(carry.first) ? 0 : 1);
  const carries = loop.carries.toSorted((a, b) => rank(a) - rank(b));
  const copy = (from: Data, to: Data, under?: Data): CopyStep => ({ kind: 'copy', node, gate: under, from, to });
  const saves: CopyStep[] = [];
  const returns = carries.map((carry) => {
    const next = resolve(carry.next);
    if (!carries.some((other) => other !== carry && other.current === next)) return copy(next, carry.last, gate);
    // Carried values that trade places must be saved before any is overwritten.
    const saved = new Data(-1 - carry.last.id, next.type, next.set);
    saves.push(copy(next, saved, gate));
    return copy(saved, carry.last, gate);
  });
  const entries = carries.map(({ first, current }) => copy(resolve(first), current, outerGate));
  return [...entries, { kind: 'loop', loop, body: [...toSteps(loop.body, resolve, gate), ...saves, ...returns] }];
}
