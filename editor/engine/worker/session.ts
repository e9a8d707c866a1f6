import { library } from '../../../nodes/index.ts';
import { InputError } from '../../../src/errors.ts';
import { Simulation } from '../../../src/eval/simulation.ts';
import { type Gpu, openDevice } from '../../../src/gpu/device.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import { readEmbedded } from '../../../src/io/embedded.ts';
import type { EngineState } from '../state.ts';

export type Job<T> = (simulation: Simulation, gpu: Gpu) => Promise<T>;

/** Owns the device and the simulation. Work on them takes turns, since a reading lasts only until the next use. */
export class Session {
  private gpu!: Gpu;
  private simulation: Simulation | undefined;
  private graph: Graph | undefined;
  private report: (change: Partial<EngineState>) => void = () => {};
  private turn: Promise<unknown> = Promise.resolve();
  private readonly beforeFrame: Job<void>[] = [];
  private readonly afterChange: Job<void>[] = [];
  private revision = 0;
  private playing = true;
  private history = { time: [] as number[], probes: {} as Record<string, number[]> };

  start(report: (change: Partial<EngineState>) => void): Promise<void> {
    this.report = report;
    return this.inTurn(async () => {
      const adapter = await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });
      if (!adapter) return report({ status: 'unavailable' });
      this.gpu = await openDevice(adapter);
      report({ adapter: { name: this.gpu.name, software: this.gpu.software } });
      void this.play();
    });
  }

  open(graph: Graph): Promise<void> {
    return this.inTurn(async () => {
      this.simulation?.destroy();
      this.simulation = undefined;
      this.history = { time: [], probes: {} };
      await this.compile(graph);
    });
  }

  update(graph: Graph): Promise<void> {
    return this.inTurn(() => this.compile(graph));
  }

  setPlaying(playing: boolean): void {
    this.playing = playing;
  }

  /** Runs `job` in its turn. With no graph running, it is skipped. */
  use<T>(job: Job<T>): Promise<T | undefined> {
    return this.inTurn(async () => this.simulation && job(this.simulation, this.gpu));
  }

  /** `job` may touch the state before each frame. */
  onBeforeFrame(job: Job<void>): void {
    this.beforeFrame.push(job);
  }

  /** `job` runs, in the same turn, after each frame, edit, reset or scrub. The simulation may be a new one. */
  onChange(job: Job<void>): void {
    this.afterChange.push(job);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  private async compile(graph: Graph): Promise<void> {
    if (!this.gpu) return;
    this.graph = graph;
    this.report({ status: 'compiling' });
    const readFile = async (name: string): Promise<Uint8Array> => {
      const bytes = readEmbedded(this.graph?.files, name);
      if (!bytes) throw new InputError(`cannot read "${name}": it is not in the graph. Drop the file on the page.`);
      return bytes;
    };
    try {
      if (this.simulation) await this.simulation.update(graph);
      else this.simulation = await Simulation.create(this.gpu.device, library, graph, { readFile });
      this.report({ status: 'ready', fault: undefined });
      await this.changed(this.simulation);
    } catch (error) {
      this.report({ status: 'ready', fault: { message: (error as Error).message, node: (error as InputError).node } });
    }
  }

  private async changed(simulation: Simulation): Promise<void> {
    for (const job of this.afterChange) await job(simulation, this.gpu);
    const { frame, frames, time } = simulation;
    const { history } = this;
    history.time[frame] = time;
    for (const [name, value] of Object.entries(await simulation.probes())) {
      history.probes[name] ??= [];
      history.probes[name][frame] = value;
    }
    this.report({ history, frame, frames, time, revision: ++this.revision });
  }

  private async play(): Promise<void> {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, 40));
      await this.use(async (simulation, gpu) => {
        if (!this.playing || simulation.frame >= simulation.frames) return;
        for (const job of this.beforeFrame) await job(simulation, gpu);
        await simulation.advance();
        await this.changed(simulation);
      });
    }
  }
}
