import { Code, Once, Own } from '../../data/code.ts';
import { Data } from '../../data/data.ts';
import { leavesOf } from '../../data/wire.ts';
import { identityOf } from '../record/host.ts';
import { inputsOf, isArray, type LoopOp, type Op, type UploadOp } from '../record/ops.ts';
import type { Trace } from '../trace/trace.ts';
import { compilePhase, type Phase, Singles, type Target } from './phase.ts';
import { findLive, schedule } from './schedule.ts';
import type { CopyStep, Resolve } from './steps.ts';

/** A traced graph, cut into the phases that run at different times. No GPU is needed to make one. */
export class Program {
  readonly singles: Singles;
  /** What the frames need that does not change with time. It reruns when a live parameter changes. */
  readonly setUp: Phase;
  /** One frame. It works on a copy, so that a frame that fails or overflows leaves the state as it was. */
  readonly advance: Phase;
  /** Which uploads anything reads, for the frames or otherwise. */
  readonly uploads: readonly UploadOp[];
  private readonly target: Target;
  private readonly ops: readonly Op[];
  private readonly unalias: Resolve;
  private readonly setUpResults = new Set<Data>();

  constructor(
    readonly trace: Trace,
    options: Pick<Target, 'limits' | 'library' | 'reuseBuffers'>,
  ) {
    const { ops, allData } = trace.recorder;
    const { loop, state, healthy } = trace.simulation;
    this.ops = ops;
    this.singles = new Singles(allData);
    this.uploads = ops.filter((op) => op.kind === 'upload');
    const loops = ops.filter((op): op is LoopOp => op.kind === 'loop');
    const currentOf = new Map(
      loops.flatMap(({ carries }) => carries.map(({ last, current }) => [last, current] as const)),
    );
    this.target = { ...options, fuse: trace.recorder.fuses, singles: this.singles, currentOf };
    const sources = new Map(ops.flatMap((op) => (op.kind === 'alias' ? [[op.data, op.source] as const] : [])));
    this.unalias = (data) => (sources.has(data) ? this.unalias(sources.get(data) as Data) : data);

    const lasts = state.map(({ carry }) => carry.last);
    const items = schedule(ops, [...lasts, healthy], () => false);
    // The loop of substeps, and after it the test of its result.
    const frame = items.slice(items.findIndex((item) => item.kind === 'loop' && item.op === loop));
    const commits = state.map(
      ({ carry }): CopyStep => ({ kind: 'copy', node: loop.node, gate: healthy, from: carry.last, to: carry.first }),
    );
    this.advance = compilePhase({ items: frame, resolve: this.unalias, commits }, this.target);
    for (const data of inputsFromOutside(frame, this.unalias)) this.setUpResults.add(data);
    const early = items.filter((item) => !frame.includes(item));
    this.setUp = compilePhase(
      { items: early, resolve: this.unalias, results: [...this.setUpResults], keepResults: true },
      this.target,
    );
    // A probe that cannot be computed is refused with the graph, not when it is first read.
    this.onTheSide([...trace.recorder.published.values()].flatMap(({ value }) => [...leavesOf(value).values()]));
  }

  /** Computes the first value of the state sockets that `wanted` picks, by the path of each of their parts. */
  initialise(wanted: (path: string) => boolean): Phase {
    const { loop, state } = this.trace.simulation;
    const parts = state.filter(({ path, initial }) => initial && wanted(path));
    const { items, resolve } = this.onTheSide(parts.map(({ initial }) => initial as Data));
    const commits = parts.map(
      ({ initial, carry }): CopyStep => ({
        kind: 'copy',
        node: loop.node,
        from: resolve(initial as Data),
        to: carry.first,
      }),
    );
    return compilePhase({ items, resolve, commits }, this.target);
  }

  /** Computes any values from the state as it stands, and changes none of it. */
  read(roots: readonly Data[]): Phase {
    const { items, resolve } = this.onTheSide(roots);
    return compilePhase({ items, resolve, results: roots.map(resolve) }, this.target);
  }

  wordOf(data: Data): number {
    return this.singles.wordOf(this.target.currentOf.get(data) ?? data);
  }

  private onTheSide(roots: readonly Data[]): { items: ReturnType<typeof schedule>; resolve: Resolve } {
    const stored = new Map(this.trace.simulation.state.map(({ carry }) => [carry.current, carry.first]));
    const resolve: Resolve = (data) => stored.get(this.unalias(data)) ?? this.unalias(data);
    return { items: schedule(this.ops, roots, (data) => stored.has(data) || this.setUpResults.has(data)), resolve };
  }
}

function inputsFromOutside(items: ReturnType<typeof schedule>, resolve: Resolve): Data[] {
  const [read, made] = [new Set<Data>(), new Set<Data>()];
  const visit = (item: (typeof items)[number]): void => {
    if (item.kind === 'kernel') {
      for (const input of inputsOf(item)) read.add(resolve(input));
      for (const { data } of item.outputs) made.add(data);
      return;
    }
    item.body.forEach(visit);
    for (const { first, current, next, last } of item.carries) {
      read.add(resolve(first)).add(resolve(next));
      made.add(current).add(last);
    }
  };
  items.forEach(visit);
  return [...read].filter((data) => !made.has(data));
}

/** Equal for traces that differ at most in live parameters, and so can share a Program. */
export function fingerprint(trace: Trace): string {
  const paths = trace.simulation.state.map(({ path, initial }) => [path, initial?.id]);
  return describeOps(trace.recorder.ops, (data) => data.id, false) + JSON.stringify(paths);
}

/** Equal for traces whose first states are equal. */
export function initialFingerprint(trace: Trace): string {
  const { state } = trace.simulation;
  const currents = new Set(state.map(({ carry }) => carry.current));
  const roots = state.flatMap(({ initial, added }) => (initial && !added ? [initial] : []));
  const { liveOps, needed } = findLive(trace.recorder.ops, roots, (data) => currents.has(data));
  const numbers = new Map([...needed].map((data, index) => [data, index]));
  return describeOps([...liveOps], (data) => numbers.get(data), true);
}

function describeOps(ops: readonly Op[], numberOf: (data: Data) => number | undefined, asValues: boolean): string {
  const codes = new Map<Code, number>();
  return JSON.stringify(ops, function (this: Op, key, value) {
    if (asValues && (key === 'node' || (key === 'capacity' && (this as { key?: string }).key))) return undefined;
    if (value instanceof Data) return [numberOf(value), value.type, value.set];
    if (value instanceof Own) return { own: value.data };
    if (value instanceof Once) return { once: value.data };
    if (value instanceof Map) return [...value];
    if (key === 'values' && this.kind === 'upload')
      return isArray(this.data) ? identityOf(value) : asValues ? value : undefined;
    if (!(value instanceof Code)) return value;
    if (codes.has(value)) return `code ${codes.get(value)}`;
    codes.set(value, codes.size);
    return value;
  });
}
