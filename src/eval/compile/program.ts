import type { Data } from '../../data/data.ts';
import { leavesOf } from '../../data/wire.ts';
import { inputsOf, type LoopOp, type Op, type UploadOp } from '../record/ops.ts';
import type { Trace } from '../trace/trace.ts';
import { openLoops } from './first-pass.ts';
import { compilePhase, type Phase, Singles, type Target } from './phase.ts';
import { schedule } from './schedule.ts';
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

  /** Computes any values from the state as it stands, and changes none of it. One inside a loop is of its first pass. */
  read(roots: readonly Data[]): Phase {
    const { items, resolve } = this.onTheSide(roots, true);
    return compilePhase({ items, resolve, results: roots.map(resolve) }, this.target);
  }

  wordOf(data: Data): number {
    return this.singles.wordOf(this.target.currentOf.get(data) ?? data);
  }

  private onTheSide(
    roots: readonly Data[],
    enterLoops = false,
  ): { items: ReturnType<typeof schedule>; resolve: Resolve } {
    const stored = new Map(this.trace.simulation.state.map(({ carry }) => [carry.current, carry.first]));
    const given = (data: Data): boolean => stored.has(data) || this.setUpResults.has(data);
    const { ops, firsts } = openLoops(this.ops, enterLoops ? roots : [], given);
    const resolve: Resolve = (name) => {
      const data = this.unalias(name);
      return firsts.has(data) ? resolve(firsts.get(data) as Data) : (stored.get(data) ?? data);
    };
    return { items: schedule(ops, roots, given), resolve };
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
