import { loadFor } from '../../../nodes/index.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { typeOfWire } from '../../../src/eval/trace/scope.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import { PipelineCache } from '../../../src/gpu/pipelines.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import type { News } from '../news.ts';
import type { Transport } from '../state.ts';
import { Agenda } from './agenda.ts';
import { orRefusal, type Refusal } from './answer.ts';
import { Course } from './course.ts';
import type { Driver } from './driver.ts';
import { faultOf, Interrupted } from './faults.ts';
import { Playhead } from './playhead.ts';
import { Reporter } from './reporter.ts';
import { type Handover, Run } from './run.ts';
import { Turns } from './turns.ts';

export type Job<T> = (simulation: Simulation, gpu: Gpu) => Promise<T>;

/** A drag is over before the types are looked at again. */
const SURVEY_DELAY_MS = 120;

/** Owns the device and the run. It works in rounds: first what was asked for, then a frame if one is due. */
export class Session {
  private gpu: Gpu | undefined;
  /** The document, which may not compile. */
  graph: Graph | undefined;
  /** Use its run only in a turn. */
  readonly course = new Course();
  private readonly agenda = new Agenda(() => this.run !== undefined);
  private readonly playhead = new Playhead();
  private readonly reporter = new Reporter();
  private readonly turns = new Turns((busy) => this.reporter.nowDoing(busy ? 'other' : 'idle'));
  private readonly beforeFrame: Job<void>[] = [];
  private readonly afterChange: Job<void>[] = [];
  /** It waits for the document to compile. */
  private handover: Handover | undefined;
  private surveyTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly openGpu: () => Promise<Gpu>) {}

  get run(): Run | undefined {
    return this.course.run;
  }

  get driver(): Driver | undefined {
    return this.course.driver;
  }

  get transport(): Transport {
    return this.playhead.transport;
  }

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
    this.agenda.requests = { open: true, edit: true };
    this.playhead.target = undefined;
    this.reporter.open(opened);
    this.agenda.wake();
  }

  /** With `sameFiles`, the graph comes without its files, which may be large. */
  update(graph: Graph, sameFiles = false): void {
    this.graph = sameFiles ? { ...graph, files: this.graph?.files } : graph;
    this.agenda.ask({ edit: true });
  }

  setTransport(transport: Transport): void {
    if (transport.playing) this.playhead.target = undefined;
    if (transport.budgetBytes !== this.transport.budgetBytes) {
      this.course.mover?.setBudget(transport.budgetBytes);
      void this.use(async () => this.report());
    }
    this.playhead.transport = transport;
    this.agenda.wake();
  }

  reset(): void {
    this.playhead.target = undefined;
    this.agenda.ask({ reset: true, seek: undefined, steps: 0 });
  }

  /** Goes to a frame. If it is not cached, it is simulated, or else the nearest that is cached stands in for it. */
  seek(frame: number, simulate: boolean): void {
    this.playhead.target = undefined;
    this.agenda.ask({ seek: { frame: Math.max(0, frame), simulate }, steps: 0 });
  }

  /** A step forward is a frame of playing, so it replaces a stale frame. */
  stepBy(frames: number): void {
    this.agenda.ask({ steps: (this.agenda.requests.steps ?? 0) + frames });
  }

  /** For a caller that waits: plays one frame, or with `from`, goes to the last cached frame up to that. It gives the frame reached. */
  playOn(from?: number): Promise<number | Refusal | undefined> {
    const play = async (run: Run): Promise<number> => {
      await this.course.leaveHalt();
      if (from === undefined) {
        this.playhead.target = run.simulation.frame + 1;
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
    this.playhead.pause();
    this.reporter.send({ state: { playing: false } });
  }

  cancelTarget(): void {
    this.playhead.target = undefined;
    this.reporter.report({ target: undefined });
  }

  /** Abandons the work in hand, and pauses. It resolves once the GPU is free, and says whether the document compiled. */
  async stop(): Promise<boolean> {
    this.agenda.isStopping = true;
    this.playhead.pause();
    await this.turns.take(async () => {});
    const compiled = !this.agenda.requests.edit;
    this.agenda.requests = { open: this.agenda.requests.open };
    this.agenda.isStopping = false;
    this.reporter.report({ status: 'ready', target: undefined });
    return compiled;
  }

  /** It does not wait for its turn, which may never come. */
  handOver(): Handover | undefined {
    return this.handover ?? (this.agenda.requests.open ? undefined : this.run?.handOver());
  }

  /** Runs `job` in its turn, since a reading lasts only until the next use. With no graph running, it is skipped. */
  use<T>(job: Job<T>): Promise<T | undefined> {
    return this.turns.take(async () => {
      const { run, gpu } = this;
      if (!run || !gpu || this.agenda.isStopping || this.agenda.requests.open) return undefined;
      return this.agenda
        .interruptibly('reading', () => job(run.simulation, gpu))
        .catch((error) => {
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

  /** An empty run on the same device, which gives way to requests as the document's does. */
  newRun(): Promise<Run> {
    return Run.create(this.gpu as Gpu, this.agenda.poll);
  }

  /** In a turn: changes what drives the run. Another `run` becomes the document's, with its graph. */
  async drive(driver: Driver | undefined, run = this.run as Run): Promise<void> {
    await this.course.leaveHalt();
    if (run !== this.run) [this.graph, this.agenda.requests.edit] = [run.simulation.graph, false];
    if (driver !== this.driver) this.playhead.target = undefined;
    this.course.switchTo(driver, run);
    (driver ?? run).setBudget(this.transport.budgetBytes);
    return this.show();
  }

  /** In a turn: draws the run afresh, and tells the page how it stands. */
  show(): Promise<void> {
    return this.changed(this.run as Run, false);
  }

  /** In milliseconds. */
  private get untilFrame(): number {
    return this.agenda.canMove ? this.playhead.untilFrame(this.course.isStill) : Infinity;
  }

  private async work(): Promise<void> {
    const { agenda } = this;
    while (this.gpu) {
      await agenda.sleep(this.untilFrame);
      if (agenda.isStopping || !(agenda.hasWork || this.untilFrame <= 1)) continue;
      await this.turns.take(() => this.round()).catch((error) => this.fail(error));
    }
  }

  private async round(): Promise<void> {
    const wasHalted = await this.course.leaveHalt();
    const { open, edit } = this.agenda.requests;
    const run = open || !this.run ? await this.replaceRun() : this.run;
    const edited = Boolean(edit && (await this.edit(run)));
    if (edited && this.handover && !this.agenda.requests.open) {
      const { handover } = this;
      this.handover = undefined;
      await run.takeOver(handover);
    }
    const { reset, seek, steps } = this.agenda.takeMoves();
    if (reset || seek) this.course.faults.run = undefined;
    const driver = this.driver ?? run;
    if (reset) await driver.reset();
    if (seek) await this.playhead.goTo(driver, seek.frame, seek.simulate);
    const steppedBack = steps ? await this.playhead.step(driver, steps) : false;
    const moved = wasHalted || edited || seek !== undefined || steppedBack;
    const isDue = this.untilFrame <= 1;
    const { isSlow } = this.playhead;
    const isAtStart = driver.frame === 0 && moved;
    if (open || reset || isAtStart || (moved && (isSlow || !isDue)))
      await this.changed(run, Boolean(open || reset || isAtStart || edited));
    else if (edit || seek || steps) this.report();
    // Quick frames go on through a drag. Slow ones would make it lag.
    if (this.untilFrame <= 1 && !(isSlow && this.agenda.isAsked)) await this.frame(run);
  }

  private async replaceRun(): Promise<Run> {
    this.agenda.requests.open = false;
    this.course.clear();
    this.playhead.frameSeconds = undefined;
    const run = await this.newRun().catch((error) => {
      this.agenda.requests.edit = error instanceof Interrupted;
      throw error;
    });
    run.setBudget(this.transport.budgetBytes);
    this.course.run = run;
    return run;
  }

  private async edit(run: Run): Promise<boolean> {
    const graph = this.graph as Graph;
    this.agenda.requests.edit = false;
    this.reporter.report({ status: 'compiling' });
    clearTimeout(this.surveyTimer);
    try {
      await this.agenda.interruptibly('work', () => (this.driver ?? run).edit(graph));
      this.course.faults = {};
    } catch (error) {
      this.agenda.requests.edit ||= error instanceof Interrupted;
      if (error instanceof Interrupted || !this.gpu) throw error;
      this.course.faults = { edit: faultOf(error, graph) };
    }
    this.surveyTimer = setTimeout(() => void this.use((simulation) => this.survey(simulation)), SURVEY_DELAY_MS);
    return !this.course.faults.edit;
  }

  private async survey(simulation: Simulation): Promise<void> {
    const graph = this.graph as Graph;
    // An edit that is still to come reports a failure to fetch.
    await loadFor(graph).catch(() => {});
    const wires = await simulation.survey(graph);
    this.reporter.report({ types: Object.fromEntries([...wires].map(([path, wire]) => [path, typeOfWire(wire)])) });
  }

  private async frame(run: Run): Promise<void> {
    const [{ simulation }, driver] = [run, this.driver ?? run];
    const start = this.playhead.beginFrame(simulation.fps);
    const last = Math.max((this.driver?.first ?? 0) + 1, simulation.frames);
    if (this.playhead.loopsAt(driver.frame, last)) {
      await driver.seek(0, true);
      return this.changed(run, false);
    }
    if (driver.frame === 0 && (await run.freshenStart())) await this.changed(run, true);
    for (const job of this.beforeFrame) await job(simulation, this.gpu as Gpu);
    this.reporter.nowDoing('frame');
    const simulated = await this.agenda.interruptibly('work', () => driver.advance());
    this.reporter.nowDoing('other');
    this.playhead.reached(driver.frame, simulated ? start : undefined);
    this.course.faults.run = undefined;
    await this.changed(run, true);
  }

  private async changed(run: Run, withProbes: boolean): Promise<void> {
    try {
      await this.agenda.interruptibly('reading', async () => {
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
    if (error instanceof Interrupted || !this.gpu || this.agenda.requests.open) return;
    const fault = faultOf(error, this.graph as Graph);
    this.course.faults.run = { ...fault, frame: fault.frame ?? this.run?.simulation.frame };
    this.pause();
    this.report();
  }

  private report(isRevision = false): void {
    const { target, frameSeconds } = this.playhead;
    if (this.agenda.requests.open) return;
    const status = this.agenda.requests.edit ? 'compiling' : 'ready';
    this.reporter.report({ ...this.course.state, status, target, frameSeconds }, isRevision);
  }
}
