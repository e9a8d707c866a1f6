import { type Data, sameLayout } from '../../data/data.ts';
import type { Limits } from '../../gpu/layout.ts';
import { layoutFor } from '../record/ops.ts';
import type { Lifetimes, Span } from './lifetimes.ts';

export interface Slot {
  readonly bytes: number;
  /** It outlives the phase, so no other phase may use its buffer. */
  readonly kept: boolean;
}

export interface BufferPlan {
  readonly slots: readonly Slot[];
  /** The slots that hold each array's parts. Arrays updated in place have the very same list. */
  readonly slotsOf: ReadonlyMap<Data, readonly Slot[]>;
}

interface Family {
  members: Data[];
  spans: Span[];
}

/** Lets arrays whose lifetimes allow it share storage. With `reuse` off, each gets its own. */
export function planBuffers(lifetimes: Lifetimes, kept: ReadonlySet<Data>, limits: Limits, reuse: boolean): BufferPlan {
  const families = new Map<Data, Family>(
    [...lifetimes.spans].map(([data, span]) => [data, { members: [data], spans: [span] }]),
  );
  const familyOf = (data: Data): Family => families.get(data) as Family;
  const merge = (into: Family, other: Family): void => {
    into.members.push(...other.members);
    into.spans.push(...other.spans);
    for (const member of other.members) families.set(member, into);
  };
  for (const [current, last] of lifetimes.carried) merge(familyOf(current), familyOf(last));
  for (const [a, b] of reuse ? lifetimes.wishes : []) {
    const [first, second] = [familyOf(a), familyOf(b)];
    if (first !== second && sameLayout(a, b) && !overlap(first.spans, second.spans)) merge(first, second);
  }

  const parts = [...new Set(families.values())].flatMap((family) =>
    layoutFor(family.members[0], limits).partBytes.map((bytes, index) => ({ family, bytes, index })),
  );
  const slots: (Slot & { busy: Span[] })[] = [];
  const slotsByFamily = new Map<Family, Slot[]>();
  for (const { family, bytes, index } of parts.sort((a, b) => b.bytes - a.bytes)) {
    // Unrelated arrays differ in layout, so they must not meet even within one step.
    const busy = family.spans.map(({ start, end }) => ({ start: start & ~1, end: end | 1 }));
    const isKept = family.members.some((member) => kept.has(member));
    let slot = reuse && !isKept ? slots.findLast((free) => !free.kept && !overlap(free.busy, busy)) : undefined;
    if (!slot) {
      slot = { bytes, kept: isKept, busy: [] };
      slots.push(slot);
    }
    slot.busy.push(...busy);
    const list = slotsByFamily.get(family) ?? [];
    list[index] = slot;
    slotsByFamily.set(family, list);
  }
  return {
    slots,
    slotsOf: new Map([...families].map(([data, family]) => [data, slotsByFamily.get(family) as Slot[]])),
  };
}

function overlap(first: readonly Span[], second: readonly Span[]): boolean {
  return first.some((a) => second.some((b) => a.start <= b.end && b.start <= a.end));
}
