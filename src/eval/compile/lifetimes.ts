import type { Data } from '../../data/data.ts';
import { isArray, isReduction } from '../record/ops.ts';
import type { Resolve, Step } from './steps.ts';

/**
 * Step i reads at 2i and writes at 2i + 1. An input that is read only at the kernel's own element ends at 2i,
 * so an own-element output can take its place.
 */
export interface Span {
  start: number;
  end: number;
}

export interface Lifetimes {
  /** For each array that the steps write. */
  readonly spans: ReadonlyMap<Data, Span>;
  /** Pairs that must share storage: the two faces of a carried value. */
  readonly carried: readonly (readonly [Data, Data])[];
  /** Pairs that would gain by sharing storage, the most profitable first. */
  readonly wishes: readonly (readonly [Data, Data])[];
}

/** `results` must outlast the steps. `external` arrays have storage of their own. */
export function findLifetimes(
  steps: readonly Step[],
  results: readonly Data[],
  resolve: Resolve,
  external: ReadonlySet<Data>,
): Lifetimes {
  const spans = new Map<Data, Span>();
  const carried: [Data, Data][] = [];
  const wishes: { pair: [Data, Data]; gain: number }[] = [];
  const openLoops: { start: number; currents: Set<Data>; held: Set<Span> }[] = [];
  let now = 0;

  const define = (data: Data, at: number): void => {
    if (isArray(data) && !external.has(data)) spans.set(data, { start: at, end: now + 1 });
  };
  const use = (data: Data, until: number): void => {
    const span = spans.get(data);
    if (!span) return;
    span.end = Math.max(span.end, until);
    // What a loop reads from outside must last through every pass.
    openLoops.find((loop) => span.start < loop.start && !loop.currents.has(data))?.held.add(span);
  };
  const wish = (a: Data, b: Data, worth: number): void => {
    if (spans.has(a) && spans.has(b)) wishes.push({ pair: [a, b], gain: worth + 10 * openLoops.length });
  };

  const visit = (step: Step): void => {
    if (step.kind === 'loop') {
      const carries = step.loop.carries.filter(({ current }) => isArray(current));
      const open = { start: now, currents: new Set(carries.map(({ current }) => current)), held: new Set<Span>() };
      openLoops.push(open);
      step.body.forEach(visit);
      openLoops.pop();
      for (const { current, last } of carries) {
        carried.push([current, last]);
        open.held.add(spans.get(last) as Span);
      }
      for (const span of open.held) span.end = Math.max(span.end, now - 1);
      return;
    }
    if (step.kind === 'copy') {
      use(step.from, now);
      define(step.to, now + 1);
      wish(step.from, step.to, 102);
    } else {
      const { reads, outputs } = step.kernel;
      for (const { data, own } of reads) use(data, own ? now : now + 1);
      for (const output of outputs) {
        const { data, from, mode } = output;
        if (mode === 'write') {
          define(data, now + 1);
          if (from) wish(resolve(from), data, 101);
          for (const read of reads) if (read.own) wish(read.data, data, 0);
        } else if (from && !isReduction(output)) use(data, now + 1);
        else define(data, now);
      }
    }
    now += 2;
  };

  steps.forEach(visit);
  for (const result of results) use(result, now + 1);
  return { spans, carried, wishes: wishes.toSorted((a, b) => b.gain - a.gain).map(({ pair }) => pair) };
}
