import { type Data, topologyOf } from '../data/data.ts';
import type { Small } from '../data/small.ts';
import { leavesOf, type Wire } from '../data/wire.ts';
import { InputError, SimulationError, suggest } from '../errors.ts';
import type { Graph } from '../graph/schema.ts';
import type { Phase } from './compile/phase.ts';
import { fingerprint, initialFingerprint, Program } from './compile/program.ts';
import type { Library } from './node.ts';
import { Host, type ReadFile } from './record/host.ts';
import type { Published } from './record/recorder.ts';
import type { Timing } from './run/executor.ts';
import { Reading } from './run/reading.ts';
import { Overflow, Runtime, socketOf } from './run/runtime.ts';
import type { Storage } from './run/storage.ts';
import { WarningLog } from './run/warnings.ts';
import type { Observer } from './trace/observers.ts';
import { type Trace, traceGraph } from './trace/trace.ts';

export interface SimulationOptions {
  /** Reads the files that nodes name. */
  readonly readFile?: ReadFile;
  /** Top-level outputs ("node.socket") to compile for `read`, though nothing in the graph uses them. */
  readonly watch?: readonly string[];
  /** Off, each kernel is a dispatch of its own. Results differ by rounding. */
  readonly fuse?: boolean;
  /** Gives each thread more work, as suits a CPU. It is on for software adapters. Results differ by rounding. */
  readonly fewThreads?: boolean;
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

/** Headroom on growing, so that a steady inflow recompiles rarely. */
const GROWTH = { first: 1.1, later: 1.5 };

const noFiles: ReadFile = (path) =>
  Promise.reject(new InputError(`cannot read "${path}": this simulation was given no readFile.`));

/** A running graph. Its methods take turns: each waits for the calls made before it. */
export class Simulation {
  frame = 0;
  /** Substeps so far. */
  steps = 0;
  /** While set, each dispatch is timed into it. That is slow. */
  profile: Map<string, Timing> | undefined;
  private runtime!: Runtime;
  private readonly host: Host;
  private readonly observers = new Map<string, Observer>();
  private log = new WarningLog();
  /** When the frame rate last changed. */
  private epoch = { time: 0, frame: 0, fps: 1 };
  private startedFrom = '';
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly device: GPUDevice,
    private readonly library: Library,
    private document: Graph,
    private readonly options: SimulationOptions,
  ) {
    const { readFile = noFiles, capacityScale, fuse, fewThreads = device.adapterInfo.isFallbackAdapter } = options;
    this.host = new Host(device.limits, readFile, capacityScale, fuse, fewThreads);
  }

  static async create(
    device: GPUDevice,
    library: Library,
    graph: Graph,
    options: SimulationOptions = {},
  ): Promise<Simulation> {
    const simulation = new Simulation(device, library, graph, options);
    await simulation.compile(graph, undefined);
    return simulation;
  }

  get graph(): Graph {
    return this.document;
  }

  get time(): number {
    return this.timeAt(this.frame);
  }

  /** The length of a run, as the graph gives it. */
  get frames(): number {
    return this.runtime.trace.simulation.frames;
  }

  get gpuBytes(): number {
    return this.runtime.storage.memory.bytes;
  }

  get warnings(): string[] {
    return [...this.runtime.trace.recorder.warnings, ...this.log.lines];
  }

  /** The wires that carry the state, by the path that `read` takes. */
  get state(): Map<string, Wire> {
    const { loop, sockets } = this.runtime.trace.simulation;
    return new Map(Object.entries(sockets).map(([name, wire]) => [`${loop.node}.${name}`, wire]));
  }

  published(role: string): Published[] {
    return [...this.runtime.trace.recorder.published.values()].filter((item) => item.role === role);
  }

  /** Simulates one frame. If it fails, this throws and the state stays as the last frame left it. */
  advance(): Promise<void> {
    return this.inTurn(async () => {
      const singles = await this.growing(() => {
        const frameEnd = this.timeAt(this.frame + 1);
        this.setClock(this.runtime, { frameEnd, running: 1 });
        return this.run(this.runtime, this.runtime.program.advance, this.frame + 1);
      });
      this.frame += 1;
      this.steps = new Uint32Array(singles)[this.runtime.program.wordOf(this.runtime.stored('$step'))];
      this.setClock(this.runtime);
    });
  }

  /** Carries on with an edited graph. If it does not compile, this throws and the last good graph stays. */
  update(graph: Graph): Promise<Update> {
    return this.inTurn(() => this.carryOn(graph));
  }

  /** Sets or removes the observer of a name. It stays through edits and resets. */
  observe(name: string, observer: Observer | undefined): Promise<void> {
    return this.inTurn(async () => {
      if (observer) this.observers.set(name, observer);
      else this.observers.delete(name);
      await this.carryOn(this.document).catch((error) => {
        this.observers.delete(name);
        throw error;
      });
    });
  }

  /** What an observer recorded, computed from the state as it stands. */
  readObserved<Value>(name: string): Promise<Reading<Value>> {
    const find = (): Value => {
      const observation = this.runtime.trace.observed.get(name) ?? { error: new InputError('Nothing is observed.') };
      if ('error' in observation) throw observation.error;
      return observation.value as Value;
    };
    return this.inTurn(() => this.evaluate(find));
  }

  /** Lets `change` write to the stored state between frames. It gets each part by its path, such as `particles.count`. */
  touch(change: (parts: ReadonlyMap<string, Data>, storage: Storage) => void | Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      const { program, storage } = this.runtime;
      await change(new Map(program.trace.simulation.state.map(({ path, carry }) => [path, carry.first])), storage);
    });
  }

  reset(): Promise<void> {
    return this.inTurn(async () => {
      const { frame, steps, epoch, log } = this;
      Object.assign(this, { frame: 0, steps: 0, epoch: { time: 0, frame: 0, fps: 1 }, log: new WarningLog() });
      await this.compile(this.document, undefined).catch((error) => {
        Object.assign(this, { frame, steps, epoch, log });
        throw error;
      });
    });
  }

  probes(): Promise<Record<string, number>> {
    return this.inTurn(async () => {
      const reading = await this.evaluate(() =>
        Object.fromEntries(this.published('probe').map(({ name, value }) => [name, (value as Small).value])),
      );
      return Object.fromEntries(Object.entries(reading.value).map(([name, data]) => [name, reading.single(data)[0]]));
    });
  }

  /** Any wire, by "node.socket" or "group/node.socket", computed on the side from the state as it stands. */
  read<Value extends Wire>(path: string): Promise<Reading<Value>> {
    const find = (): Value => {
      const { wires } = this.runtime.trace;
      if (!wires.has(path)) throw new InputError(`No wire "${path}" was compiled. ${suggest(path, [...wires.keys()])}`);
      return wires.get(path) as Value;
    };
    return this.inTurn(() => this.evaluate(find));
  }

  readPublished<Value>({ role, name }: Published): Promise<Reading<Value>> {
    return this.inTurn(() =>
      this.evaluate(() => this.published(role).find((item) => item.name === name)?.value as Value),
    );
  }

  destroy(): void {
    this.runtime.storage.memory.destroy();
  }

  private get needsReset(): boolean {
    return initialFingerprint(this.runtime.trace) !== this.startedFrom;
  }

  private trace(graph: Graph): Promise<Trace> {
    return traceGraph(graph, this.library, this.host, this.options.watch, this.observers);
  }

  private async carryOn(graph: Graph): Promise<Update> {
    const before = this.runtime;
    const trace = await this.trace(graph);
    if (fingerprint(trace) === fingerprint(before.trace)) await this.retune(graph, trace);
    else await this.compile(graph, before, trace);
    return { recompiled: this.runtime !== before, needsReset: this.needsReset };
  }

  private timeAt(frame: number): number {
    return this.epoch.time + (frame - this.epoch.frame) / this.epoch.fps;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => this.host.rollBack());
    return result;
  }

  private evaluate<Value>(find: () => Value): Promise<Reading<Value>> {
    return this.growing(async () => {
      const { runtime } = this;
      const value = find();
      const phase = runtime.reader([...leavesOf(value).values()].flatMap((data) => [data, ...topologyOf(data.set)]));
      return new Reading(value, runtime, phase, await this.run(runtime, phase, this.frame), this.device.limits);
    });
  }

  private async run(runtime: Runtime, phase: Phase, frame: number): Promise<ArrayBuffer> {
    const { singles, warnings } = await runtime.run(phase, frame, { batch: this.options.batch, profile: this.profile });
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
      const wasCurrent = !this.needsReset;
      await this.compile(this.document, this.runtime).catch((error) => {
        throw error instanceof InputError
          ? new SimulationError(`the state has outgrown the adapter. ${error.message}`, this.frame + 1)
          : error;
      });
      // Capacities show in the fingerprint, but more room is no reason to reset.
      if (wasCurrent) this.startedFrom = initialFingerprint(this.runtime.trace);
    }
  }

  private grow(thrown: unknown, headroom = GROWTH.later): void {
    if (!(thrown instanceof Overflow)) throw thrown;
    for (const { rows, needed } of thrown.needs) this.host.grow(rows.key as string, headroom * needed);
  }

  private async retune(graph: Graph, trace: Trace): Promise<void> {
    const { runtime } = this;
    const tune = (to: Trace): Promise<ArrayBuffer> => {
      runtime.adopt(to);
      return this.run(runtime, runtime.program.setUp, this.frame);
    };
    const before = runtime.trace;
    try {
      await tune(trace);
      this.commit(graph, runtime);
    } catch (thrown) {
      await tune(before);
      this.grow(thrown);
      await this.compile(graph, runtime);
    }
  }

  /** Replaces the runtime. The state comes from `older` where it fits, and from the graph's first state elsewhere. */
  private async compile(graph: Graph, older: Runtime | undefined, traced?: Trace): Promise<void> {
    const trace = traced ?? (await this.trace(graph));
    const { kernels } = this.library;
    const program = new Program(trace, {
      limits: this.device.limits,
      library: kernels,
      reuseBuffers: this.options.reuseBuffers ?? true,
    });
    const runtime = new Runtime(this.device, program, kernels);
    try {
      await runtime.allocate();
      runtime.adopt(trace);
      const restarted = older && runtime.inherit(older);
      this.setClock(runtime);
      await this.run(runtime, program.setUp, this.frame);
      await this.run(
        runtime,
        program.initialise((path) => restarted?.has(socketOf(path)) ?? true),
        this.frame,
      );
      await this.run(runtime, runtime.reader(trace.simulation.guards), this.frame);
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
    const { fps } = runtime.trace.simulation;
    if (fps !== this.epoch.fps) this.epoch = { time: this.time, frame: this.frame, fps };
    this.document = graph;
    this.runtime = runtime;
    this.setClock(runtime);
    this.host.commit();
  }

  private setClock(runtime: Runtime, more: Readonly<Record<string, number>> = {}): void {
    const values = { time: this.time, remaining: 1 / runtime.trace.simulation.fps, substeps: 0, ...more };
    for (const [name, value] of Object.entries(values)) runtime.storage.write(runtime.stored(`$${name}`), [value]);
  }
}
