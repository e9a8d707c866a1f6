import { topologyOf } from '../../data/data.ts';
import { leavesOf, type Wire } from '../../data/wire.ts';
import { InputError, SimulationError } from '../../errors.ts';
import { type Graph, own } from '../../graph/schema.ts';
import { fingerprint, initialFingerprint, runFingerprint } from '../compile/fingerprints.ts';
import { bytesByNode, checkFootprint } from '../compile/footprint.ts';
import type { Phase } from '../compile/phase.ts';
import { Program } from '../compile/program.ts';
import { surveyWires } from '../compile/survey.ts';
import type { Library } from '../node.ts';
import { Host, type ReadFile } from '../record/host.ts';
import type { Observer } from '../trace/observers.ts';
import { type Trace, traceGraph } from '../trace/trace.ts';
import { evaluateEarly } from './early.ts';
import type { RunOptions, Timing } from './executor.ts';
import { Reading } from './reading.ts';
import { Overflow, Runtime } from './runtime.ts';
import { type Epoch, matchState, type Snapshot, saveState } from './snapshot.ts';
import { WarningLog } from './warnings.ts';

export interface SimulationOptions {
  /** Reads the files that nodes name. */
  readonly readFile?: ReadFile;
  /** Top-level outputs ("node.socket") to compile for `read`, though nothing in the graph uses them. */
  readonly watch?: readonly string[];
  /** Off, each kernel is a dispatch of its own. Results differ by rounding. */
  readonly fuse?: boolean;
  /** Gives each thread more work, as suits a CPU. It is on for software adapters. Results differ by rounding. */
  readonly fewThreads?: boolean;
  /** A graph that needs more GPU memory is refused before any is taken. */
  readonly maxBytes?: number;
  /** Called between kernels that compile, and between passes. What it throws abandons the call, and the state stays. */
  poll?(): void;
  // None of the following changes a result. Tests hold the engine to that.
  readonly reuseBuffers?: boolean;
  readonly batch?: number;
  readonly capacityScale?: number;
}

export interface Update {
  readonly recompiled: boolean;
  /** The edit changes the first state, so it shows in full only after a reset. */
  readonly needsReset: boolean;
}

/** A run that is paused between two substeps of a frame. */
export interface MidFrame {
  /** Those of this frame that are done. */
  readonly substeps: number;
  readonly time: number;
  /** The state at the end of the last whole frame. */
  readonly start: Snapshot;
}

/** Headroom on growing, so that a steady inflow recompiles rarely. */
const GROWTH = { first: 1.1, later: 1.5 };

const START = { frame: 0, steps: 0, epoch: { time: 0, frame: 0, fps: 1 }, parts: new Map() };

const noFiles: ReadFile = (path) =>
  Promise.reject(new InputError(`cannot read "${path}": this simulation was given no readFile.`));

/**
 * Keeps a run's state and clock, while the runtime under them is retuned or replaced for an edit or for more room.
 * Its calls must not overlap.
 */
export class Evaluator {
  frame = 0;
  steps = 0;
  profile: Map<string, Timing> | undefined;
  runtime!: Runtime;
  readonly host: Host;
  log = new WarningLog();
  epoch: Epoch = START.epoch;
  midFrame: MidFrame | undefined;
  isLenient = false;
  private readonly observers = new Map<string, Observer>();
  private startedFrom = '';
  /** Capacities show in fingerprints, but more room is no edit: this maps each to what it was before growing. */
  private readonly ungrown = new Map<string, string>();

  constructor(
    private readonly device: GPUDevice,
    private readonly library: Library,
    public document: Graph,
    private readonly options: SimulationOptions,
  ) {
    const { readFile = noFiles, capacityScale, fuse, fewThreads = device.adapterInfo.isFallbackAdapter } = options;
    this.host = new Host(device.limits, readFile, capacityScale, fuse, fewThreads);
    this.host.evaluate = (...job) => evaluateEarly(device, library, ...job);
  }

  get time(): number {
    return this.midFrame?.time ?? this.timeAt(this.frame);
  }

  get origin(): string {
    return this.mark(initialFingerprint);
  }

  get edition(): string {
    return this.mark(runFingerprint);
  }

  get needsReset(): boolean {
    return this.origin !== this.startedFrom;
  }

  async measure(): Promise<{ timings: Timing[]; bytes: Map<string, number> }> {
    const { log, midFrame } = this;
    const [kept, profile] = [await this.save(), new Map<string, Timing>()];
    this.log = new WarningLog();
    await this.step(profile).finally(() => {
      this.log = log;
    });
    await this.load(kept, midFrame);
    return { timings: [...profile.values()], bytes: bytesByNode(this.runtime.program, this.device.limits) };
  }

  async observe(name: string, observer: Observer | undefined): Promise<void> {
    if (observer) this.observers.set(name, observer);
    else this.observers.delete(name);
    await this.carryOn(this.document).catch((error) => {
      this.observers.delete(name);
      throw error;
    });
  }

  async reset(): Promise<void> {
    const { log } = this;
    this.log = new WarningLog();
    await this.load({ ...START, origin: this.origin }).catch((error) => {
      this.log = log;
      throw error;
    });
  }

  survey(graph: Graph): Promise<Map<string, Wire>> {
    return surveyWires(graph, this.library, this.host).finally(() => this.host.rollBack());
  }

  private mark(print: (trace: Trace) => string): string {
    const mark = print(this.runtime.trace);
    return this.ungrown.get(mark) ?? mark;
  }

  /** Runs to the end of the frame, or with `once`, one substep of it. Both ways give the same bits. */
  async step(profile: Map<string, Timing> | undefined, once = false): Promise<void> {
    const start = once ? (this.midFrame?.start ?? (await this.save())) : undefined;
    const singles = await this.growing(() => {
      const { runtime } = this;
      const { program } = runtime;
      const pause = once ? program.wordOf(program.trace.simulation.loop.running.current) : undefined;
      this.setClock(runtime, { frameEnd: this.timeAt(this.frame + 1), running: 1 });
      return this.run(runtime, program.advance, this.frame + 1, { profile, pause });
    });
    const { runtime } = this;
    const [words, floats] = [new Uint32Array(singles), new Float32Array(singles)];
    const at = (name: string): number => runtime.program.wordOf(runtime.stored(`$${name}`));
    if (once) runtime.storage.write(runtime.program.trace.simulation.loop.running.current, []);
    this.steps = words[at('step')];
    this.midFrame =
      start && words[at('running')] ? { start, substeps: floats[at('substeps')], time: floats[at('time')] } : undefined;
    if (!this.midFrame) this.frame += 1;
    this.setClock(runtime);
  }

  async rewind(): Promise<void> {
    if (this.midFrame) await this.load(this.midFrame.start);
  }

  async save(): Promise<Snapshot> {
    const { frame, steps, epoch, startedFrom, runtime } = this;
    const parts = await saveState(this.device, runtime.program, runtime.storage);
    return { frame, steps, epoch, origin: startedFrom, parts };
  }

  async load({ frame, steps, epoch, origin, parts }: Snapshot, midFrame?: MidFrame): Promise<void> {
    // Only a socket that starts afresh can fail, and by then the state is overwritten.
    const { restarted } = matchState(parts, this.runtime.program);
    const kept = restarted.size ? ([await this.save(), this.midFrame] as const) : undefined;
    try {
      await this.growing(async () => {
        const { runtime } = this;
        runtime.restore(parts);
        Object.assign(this, { frame, steps, epoch, startedFrom: origin, midFrame });
        this.keepTime(runtime);
        if (restarted.size) await this.initialise(runtime, restarted);
      });
    } catch (error) {
      if (kept) await this.load(...kept);
      throw error;
    }
  }

  private async initialise(runtime: Runtime, sockets: ReadonlySet<string>): Promise<void> {
    await this.run(runtime, runtime.initialiser(sockets), this.frame);
    await this.run(runtime, runtime.reader(runtime.trace.simulation.guards), this.frame);
  }

  private trace(graph: Graph): Promise<Trace> {
    return traceGraph(graph, this.library, this.host, this.options.watch, this.observers);
  }

  async carryOn(graph: Graph): Promise<Update> {
    const before = this.runtime;
    // A file that is added may be one more of a sequence.
    const differs = (name: string): boolean => own(graph.files, name) !== own(this.document.files, name);
    if (Object.keys({ ...this.document.files, ...graph.files }).some(differs)) this.host.forgetTasks();
    const trace = await this.trace(graph);
    if (fingerprint(trace) === fingerprint(before.trace)) await this.retune(graph, trace);
    else await this.compile(graph, before, trace);
    return { recompiled: this.runtime !== before, needsReset: this.needsReset };
  }

  private timeAt(frame: number): number {
    return this.epoch.time + (frame - this.epoch.frame) / this.epoch.fps;
  }

  evaluate<Value>(find: () => Value, lenient = this.isLenient): Promise<Reading<Value>> {
    return this.growing(async () => {
      const { runtime } = this;
      const value = find();
      const phase = runtime.reader([...leavesOf(value).values()].flatMap((data) => [data, ...topologyOf(data.set)]));
      const singles = await this.run(runtime, phase, this.frame, { lenient });
      return new Reading(value, runtime, phase, singles, this.device.limits);
    });
  }

  private async run(
    runtime: Runtime,
    phase: Phase,
    frame: number,
    more: Partial<RunOptions> = {},
  ): Promise<ArrayBuffer> {
    const { batch, poll } = this.options;
    const { singles, warnings } = await runtime.run(phase, frame, { batch, poll, profile: this.profile, ...more });
    for (const warning of warnings) this.log.add(warning, frame);
    return singles;
  }

  /** Runs `work`; after an overflow, recompiles with more room around the kept state, and runs it again. */
  private async growing<T>(work: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (thrown) {
        this.grow(thrown);
      }
      const { origin, edition } = this;
      await this.compile(this.document, this.runtime).catch((error) => {
        throw error instanceof InputError
          ? new SimulationError(`the state has outgrown the adapter. ${error.reason}`, this.frame + 1, error.node)
          : error;
      });
      this.ungrown.set(initialFingerprint(this.runtime.trace), origin).set(runFingerprint(this.runtime.trace), edition);
    }
  }

  private grow(thrown: unknown, headroom = GROWTH.later): void {
    if (!(thrown instanceof Overflow)) throw thrown;
    for (const { rows, needed } of thrown.needs) this.host.grow(rows.key as string, headroom * needed);
  }

  private async retune(graph: Graph, trace: Trace): Promise<void> {
    const { runtime } = this;
    const tune = (to: Trace, more?: Partial<RunOptions>): Promise<ArrayBuffer> => {
      runtime.adopt(to);
      return this.run(runtime, runtime.program.setUp, this.frame, more);
    };
    const before = runtime.trace;
    try {
      await tune(trace);
      this.commit(graph, runtime);
    } catch (thrown) {
      await tune(before, { poll: undefined });
      this.grow(thrown);
      await this.compile(graph, runtime);
    }
  }

  /** Replaces the runtime. The state comes from `older` where it fits, and from the graph's first state elsewhere. */
  async compile(graph: Graph, older: Runtime | undefined, traced?: Trace): Promise<void> {
    const trace = traced ?? (await this.trace(graph));
    const { kernels } = this.library;
    const program = new Program(trace, {
      limits: this.device.limits,
      library: kernels,
      reuseBuffers: this.options.reuseBuffers ?? true,
    });
    const { maxBytes, poll } = this.options;
    if (maxBytes !== undefined) checkFootprint(program, this.device.limits, maxBytes);
    const runtime = new Runtime(this.device, program, kernels, poll);
    try {
      await runtime.allocate();
      runtime.adopt(trace);
      const restarted = runtime.inherit(older);
      this.setClock(runtime);
      await runtime.preload([program.setUp, runtime.initialiser(restarted), program.advance]);
      await this.run(runtime, program.setUp, this.frame);
      await this.initialise(runtime, restarted);
      await runtime.prepareFrames();
    } catch (thrown) {
      runtime.storage.memory.destroy();
      this.grow(thrown, GROWTH.first);
      return this.compile(graph, older);
    }
    if (!older) this.startedFrom = initialFingerprint(trace);
    this.runtime?.storage.memory.destroy();
    this.commit(graph, runtime);
  }

  private commit(graph: Graph, runtime: Runtime): void {
    this.document = graph;
    this.runtime = runtime;
    this.keepTime(runtime);
    this.host.commit();
  }

  /** Takes the graph's frame rate from the present frame on. */
  private keepTime(runtime: Runtime): void {
    const { fps } = runtime.trace.simulation;
    if (fps !== this.epoch.fps) this.epoch = { time: this.time, frame: this.frame, fps };
    this.setClock(runtime);
  }

  private setClock(runtime: Runtime, more: Readonly<Record<string, number>> = {}): void {
    const start = { time: this.time, remaining: 1 / runtime.trace.simulation.fps, substeps: 0 };
    const values = this.midFrame ? more : { ...start, ...more };
    for (const [name, value] of Object.entries(values)) runtime.storage.write(runtime.stored(`$${name}`), [value]);
  }
}
