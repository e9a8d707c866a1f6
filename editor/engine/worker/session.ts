import { loadFor } from '../../../nodes/index.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { typeOfWire } from '../../../src/eval/trace/scope.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import { PipelineCache } from '../../../src/gpu/pipelines.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import type { Halt } from '../../lab/debugger/protocol.ts';
import type { News } from '../news.ts';
import type { Fault, Transport } from '../state.ts';
import { orRefusal, type Refusal } from './answer.ts';
import type { Driver } from './driver.ts';
import { faultOf, Interrupted } from './faults.ts';
import { Reporter } from './reporter.ts';
import { type Handover, Run } from './run.ts';
import { Turns } from './turns.ts';

export type Job<T> = (simulation: Simulation, gpu: Gpu) => Promise<T>;

/** What the user has asked for since the last round. Of each kind, only the latest counts. */
interface Requests {
  open?: boolean;
  edit?: boolean;
  reset?: boolean;
  seek?: { readonly frame: number; readonly simulate: boolean };
  /** Frames to go on by after the rest, or back. */
  steps?: number;
}

/** Work that has gone on for this long gives way to a request: a compile or a frame, or reading from the state. */
const PATIENCE_MS = { work: 1500, reading: 6000 };
/** An edit is drawn by itself if the next frame will take longer than this. */
const SLOW_FRAME_SECONDS = 0.25;
/** A held key must not queue up minutes of steps. */
const MOST_STEPS_AHEAD = 5;
/** A drag is over before the types are looked at again. */
const SURVEY_DELAY_MS = 120;

/** Owns the device and the run. It works in rounds: first what was asked for, then a frame if one is due. */
export class Session {
  private gpu: Gpu | undefined;
  /** Use it only in a turn. */
  run: Run | undefined;
  /** The document, which may not compile. */
  graph: Graph | undefined;
  driver: Driver | undefined;
  private readonly reporter = new Reporter();
  private readonly turns = new Turns((busy) => this.reporter.nowDoing(busy ? 'other' : 'idle'));
  private readonly beforeFrame: Job<void>[] = [];
  private readonly afterChange: Job<void>[] = [];
  private requests: Requests = {};
  /** It waits for the document to compile. */
  private handover: Handover | undefined;
  transport: Transport = { playing: false, loop: false, budgetBytes: 0 };
  private target: number | undefined;
  private faults: { edit?: Fault; run?: Fault } = {};
  private halt: Halt | undefined;
  private frameSeconds: number | undefined;
  private frameDue = 0;
  /** When the work in hand runs out of patience. */
  private deadline = Infinity;
  private stopping = false;
  private wake = (): void => {};
  private surveyTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly openGpu: () => Promise<Gpu>) {}

  async start(listener: (news: News) => void): Promise<void> {
    const { reporter } = this;
    reporter.listener = listener;
    const gpu = await this.openGpu().catch((error: Error) => {
      reporter.send({ state: { status: 'unavailable', unavailable: error.message } });
    });
    if (!gpu) return;
    this.gpu = gpu;
    void gpu.device.lost.then(({ message }) => {
      this.gpu = undefined;
      reporter.send({ lost: message });
    });
    const pipelines = PipelineCache.of(gpu.device);
    pipelines.width = Math.max(2, globalThis.navigator?.hardwareConcurrency ?? 2);
    pipelines.onProgress = (done, total) => reporter.compiled(done, total);
    reporter.send({ state: { adapter: { name: gpu.name, software: gpu.software } } });
    void this.work();
  }

  /** Starts a document afresh, or from what another worker handed over. Its news bears the number `opened`. */
  open(graph: Graph, opened: number, handover?: Handover): void {
    this.graph = graph;
    this.handover = handover;
    this.requests = { open: true, edit: true };
    this.target = undefined;
    this.reporter.open(opened);
    this.wake();
  }

  /** With `sameFiles`, the graph comes without its files, which may be large. */
  update(graph: Graph, sameFiles = false): void {
    this.graph = sameFiles ? { ...graph, files: this.graph?.files } : graph;
    this.ask({ edit: true });
  }

  setTransport(transport: Transport): void {
    if (transport.playing) this.target = undefined;
    if (transport.budgetBytes !== this.transport.budgetBytes) {
      (this.driver ?? this.run)?.setBudget(transport.budgetBytes);
      void this.use(async () => this.report());
    }
    this.transport = transport;
    this.wake();
  }

  reset(): void {
    this.target = undefined;
    this.ask({ reset: true, seek: undefined, steps: 0 });
  }

  /** Goes to a frame. If it is not cached, it is simulated, or else the nearest that is cached stands in for it. */
  seek(frame: number, simulate: boolean): void {
    this.target = undefined;
    this.ask({ seek: { frame: Math.max(0, frame), simulate }, steps: 0 });
  }

  /** A step forward is a frame of playing, so it replaces a stale frame. */
  stepBy(frames: number): void {
    this.ask({ steps: (this.requests.steps ?? 0) + frames });
  }

  /** For a caller that waits: plays one frame, or with `from`, goes to the last cached frame up to that. It gives the frame reached. */
  playOn(from?: number): Promise<number | Refusal | undefined> {
    const play = async (run: Run): Promise<number> => {
      await this.leaveHalt();
      if (from === undefined) {
        this.target = run.simulation.frame + 1;
        await this.frame(run);
      } else {
        await run.seek(from, true);
        if (run.simulation.frame === 0) await run.freshenStart();
        await this.changed(run, false);
      }
      return run.simulation.frame;
    };
    if (this.driver) return Promise.resolve({ refusal: this.driver.refusal });
    return this.use(() =>
      orRefusal(
        play(this.run as Run).catch((error) => {
          this.fail(error);
          throw error;
        }),
      ),
    );
  }

  /** For the worker's own reasons. The page is told. */
  pause(): void {
    this.transport = { ...this.transport, playing: false };
    this.target = undefined;
    this.reporter.send({ state: { playing: false } });
  }

  cancelTarget(): void {
    this.target = undefined;
    this.reporter.report({ target: undefined });
  }

  /** Abandons the work in hand, and pauses. It resolves once the GPU is free, and says whether the document compiled. */
  async stop(): Promise<boolean> {
    this.stopping = true;
    this.transport = { ...this.transport, playing: false };
    this.target = undefined;
    await this.turns.take(async () => {});
    const compiled = !this.requests.edit;
    this.requests = { open: this.requests.open };
    this.stopping = false;
    this.reporter.report({ status: 'ready', target: undefined });
    return compiled;
  }

  /** It does not wait for its turn, which may never come. */
  handOver(): Handover | undefined {
    return this.handover ?? (this.requests.open ? undefined : this.run?.handOver());
  }

  /** Runs `job` in its turn, since a reading lasts only until the next use. With no graph running, it is skipped. */
  use<T>(job: Job<T>): Promise<T | undefined> {
    return this.turns.take(async () => {
      const { run, gpu } = this;
      if (!run || !gpu || this.stopping || this.requests.open) return undefined;
      return this.interruptibly('reading', () => job(run.simulation, gpu)).catch((error) => {
        if (!(error instanceof Interrupted) && this.gpu) throw error;
        return undefined;
      });
    });
  }

  /** `job` may touch the state before each frame. */
  onBeforeFrame(job: Job<void>): void {
    this.beforeFrame.push(job);
  }

  /** `job` runs, in the same turn, after each frame, edit, reset or scrub. The simulation may be a new one. */
  onChange(job: Job<void>): void {
    this.afterChange.push(job);
  }

  get hasFailed(): boolean {
    return this.faults.run !== undefined;
  }

  /** In a turn: shows the run as it stands within a frame. Whatever next moves the run starts that frame again. */
  async haltAt(halt: Halt | undefined, fault = this.faults.run): Promise<void> {
    const run = this.run as Run;
    if (!halt) await this.leaveHalt();
    [this.halt, this.faults.run, run.simulation.isLenient] = [halt, fault, Boolean(halt)];
    await this.changed(run, false);
  }

  /** Says whether the run was halted. */
  private async leaveHalt(): Promise<boolean> {
    const { halt, run } = this;
    this.halt = undefined;
    if (run) run.simulation.isLenient = false;
    await run?.simulation.rewind();
    return Boolean(halt);
  }

  /** An empty run on the same device, which gives way to requests as the document's does. */
  newRun(): Promise<Run> {
    return Run.create(this.gpu as Gpu, this.poll);
  }

  /** In a turn: changes what drives the run, or shows it afresh. Another `run` becomes the document's, with its graph. */
  async drive(driver: Driver | undefined, run = this.run as Run): Promise<void> {
    await this.leaveHalt();
    if (run !== this.run) [this.graph, this.requests.edit, this.faults] = [run.simulation.graph, false, {}];
    if (driver !== this.driver) [this.faults.run, this.target] = [undefined, undefined];
    [this.driver, this.run] = [driver, run];
    (driver ?? run).setBudget(this.transport.budgetBytes);
    return this.changed(run, false);
  }

  private ask(requests: Requests): void {
    Object.assign(this.requests, requests);
    this.wake();
  }

  private get isAsked(): boolean {
    const { edit, reset, seek } = this.requests;
    return Boolean(edit || ((reset || seek) && this.run && !this.requests.open));
  }

  /** Steps are work too, but they wait for the frame in hand. */
  private get hasWork(): boolean {
    return this.isAsked || Boolean(this.requests.steps && this.run && !this.requests.open);
  }

  /** In milliseconds. */
  private get untilFrame(): number {
    if (!this.run || this.requests.open) return Infinity;
    if (this.target !== undefined) return 0;
    const moves = this.driver || !this.run.simulation.isStill;
    return this.transport.playing && moves ? this.frameDue - performance.now() : Infinity;
  }

  private readonly poll = (): void => {
    const isOverdue = performance.now() > this.deadline;
    if (this.stopping || this.requests.open || (isOverdue && this.isAsked)) throw new Interrupted();
  };

  private async work(): Promise<void> {
    while (this.gpu) {
      const wait = this.hasWork ? 0 : Math.max(0, this.untilFrame);
      // Even with no wait, the messages that have come get to be heard.
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (wait < Infinity) setTimeout(resolve, wait);
      });
      if (this.stopping || !(this.hasWork || this.untilFrame <= 1)) continue;
      await this.turns.take(() => this.round()).catch((error) => this.fail(error));
    }
  }

  private async round(): Promise<void> {
    const wasHalted = await this.leaveHalt();
    const { open, edit } = this.requests;
    const run = open || !this.run ? await this.replaceRun() : this.run;
    const edited = Boolean(edit && (await this.edit(run)));
    if (edited && this.handover && !this.requests.open) {
      const { handover } = this;
      this.handover = undefined;
      await run.takeOver(handover);
    }
    const { reset, seek, steps } = this.requests;
    this.requests = { ...this.requests, reset: false, seek: undefined, steps: 0 };
    if (reset || seek) this.faults.run = undefined;
    const driver = this.driver ?? run;
    if (reset) await driver.reset();
    if (seek) await this.goTo(driver, seek.frame, seek.simulate);
    const steppedBack = steps ? await this.step(driver, steps) : false;
    const moved = wasHalted || edited || seek !== undefined || steppedBack;
    const isDue = this.untilFrame <= 1;
    const isSlow = (this.frameSeconds ?? Infinity) > SLOW_FRAME_SECONDS;
    const isAtStart = driver.frame === 0 && moved;
    if (open || reset || isAtStart || (moved && (isSlow || !isDue)))
      await this.changed(run, Boolean(open || reset || isAtStart || edited));
    else if (edit || seek || steps) this.report();
    // Quick frames go on through a drag. Slow ones would make it lag.
    if (this.untilFrame <= 1 && !(isSlow && this.isAsked)) await this.frame(run);
  }

  private async replaceRun(): Promise<Run> {
    this.requests.open = false;
    this.driver?.destroy();
    this.run?.simulation.destroy();
    [this.driver, this.run] = [undefined, undefined];
    this.faults = {};
    this.frameSeconds = undefined;
    this.run = await this.newRun().catch((error) => {
      this.requests.edit = error instanceof Interrupted;
      throw error;
    });
    this.run.setBudget(this.transport.budgetBytes);
    return this.run;
  }

  private async edit(run: Run): Promise<boolean> {
    const graph = this.graph as Graph;
    this.requests.edit = false;
    this.reporter.report({ status: 'compiling' });
    clearTimeout(this.surveyTimer);
    try {
      await this.interruptibly('work', () => (this.driver ?? run).edit(graph));
      this.faults = {};
    } catch (error) {
      this.requests.edit ||= error instanceof Interrupted;
      if (error instanceof Interrupted || !this.gpu) throw error;
      this.faults = { edit: faultOf(error, graph) };
    }
    this.surveyTimer = setTimeout(() => void this.use((simulation) => this.survey(simulation)), SURVEY_DELAY_MS);
    return !this.faults.edit;
  }

  private async survey(simulation: Simulation): Promise<void> {
    const graph = this.graph as Graph;
    // An edit that is still to come reports a failure to fetch.
    await loadFor(graph).catch(() => {});
    const wires = await simulation.survey(graph);
    this.reporter.report({ types: Object.fromEntries([...wires].map(([path, wire]) => [path, typeOfWire(wire)])) });
  }

  private async goTo(run: Run | Driver, frame: number, simulate: boolean): Promise<void> {
    this.target = simulate ? frame : undefined;
    await run.seek(frame, simulate);
    if (run.frame >= frame || this.transport.playing) this.target = undefined;
  }

  /** Says whether it went back. */
  private async step(run: Run | Driver, steps: number): Promise<boolean> {
    const { frame } = run;
    const wanted = Math.max(0, (this.target ?? frame) + steps);
    if (wanted <= frame) await this.goTo(run, wanted, true);
    else this.target = Math.min(wanted, Math.max(this.target ?? 0, frame + MOST_STEPS_AHEAD));
    return wanted <= frame;
  }

  private async frame(run: Run): Promise<void> {
    const [{ simulation }, driver] = [run, this.driver ?? run];
    const [start, period] = [performance.now(), 1000 / simulation.fps];
    // Timers are late by a little each time, which must not add up. A slow frame is not caught up on.
    this.frameDue = (start - this.frameDue < period ? Math.min(this.frameDue, start) : start) + period;
    const last = Math.max((this.driver?.first ?? 0) + 1, simulation.frames);
    if (this.target === undefined && this.transport.loop && driver.frame >= last) {
      await driver.seek(0, true);
      return this.changed(run, false);
    }
    if (driver.frame === 0 && (await run.freshenStart())) await this.changed(run, true);
    for (const job of this.beforeFrame) await job(simulation, this.gpu as Gpu);
    this.reporter.nowDoing('frame');
    const simulated = await this.interruptibly('work', () => driver.advance());
    this.reporter.nowDoing('other');
    if (simulated) this.frameSeconds = (performance.now() - start) / 1000;
    if (driver.frame >= (this.target ?? Infinity)) this.target = undefined;
    this.faults.run = undefined;
    await this.changed(run, true);
  }

  private async interruptibly<T>(kind: keyof typeof PATIENCE_MS, work: () => Promise<T>): Promise<T> {
    this.deadline = performance.now() + PATIENCE_MS[kind];
    return work().finally(() => {
      this.deadline = Infinity;
    });
  }

  private async changed(run: Run, withProbes: boolean): Promise<void> {
    try {
      await this.interruptibly('reading', async () => {
        for (const job of this.afterChange)
          await job(run.simulation, this.gpu as Gpu).catch((error) => this.note(error));
        if (withProbes) this.reporter.sampled(await run.sample());
      });
    } finally {
      this.report(true);
    }
  }

  /** A picture that fails must not stop the run. */
  private note(error: unknown): void {
    if (error instanceof Interrupted || !this.gpu) throw error;
    console.error(error);
  }

  private fail(error: unknown): void {
    if (error instanceof Interrupted || !this.gpu || this.requests.open) return;
    const fault = faultOf(error, this.graph as Graph);
    this.faults.run = { ...fault, frame: fault.frame ?? this.run?.simulation.frame };
    this.pause();
    this.report();
  }

  private report(isRevision = false): void {
    const { run, faults, target, frameSeconds, halt } = this;
    if (this.requests.open) return;
    const status = this.requests.edit ? 'compiling' : 'ready';
    const state = { fork: undefined, ...(this.driver ?? run)?.state };
    this.reporter.report(
      { ...state, status, fault: faults.run ?? faults.edit, target, frameSeconds, halt },
      isRevision,
    );
  }
}
