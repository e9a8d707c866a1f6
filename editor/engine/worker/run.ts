import { isAllLoaded, library, loadAll, loadFor } from '../../../nodes/index.ts';
import type { Small } from '../../../src/data/small.ts';
import { InputError, isUserError } from '../../../src/errors.ts';
import { Simulation } from '../../../src/eval/simulation.ts';
import type { Gpu } from '../../../src/gpu/device.ts';
import { FORMAT, FORMAT_VERSION, type Graph } from '../../../src/graph/schema.ts';
import { extended, type Mark, type Trail } from '../../../src/lab/experiment/trail.ts';
import type { Sample } from '../news.ts';
import type { EngineState, Fault } from '../state.ts';
import { faultOf, Interrupted } from './faults.ts';
import { type CachedFrame, FrameCache } from './frame-cache.ts';

/** What a new worker needs to carry on from where an old one was. */
export interface Handover {
  readonly frame: number;
  readonly cached: readonly CachedFrame[];
  /** The old worker's graph as JSON, and its marks for it, which another worker may give otherwise. */
  readonly graph: string;
  readonly origin: string;
  readonly edition: string;
}

/** Edits a run in the document's place, as the replay of an experiment does. */
export interface Script {
  /** Puts in the graph that gives a frame, before the run jumps there. */
  rewind(frame: number): Promise<void>;
  /** Does what is due before the next frame. */
  perform(): Promise<void>;
  /** Hands the run back to the document. */
  end(): void;
}

const NOTHING: Graph = { format: FORMAT, version: FORMAT_VERSION, nodes: {} };
/** A software adapter never says that it is out of memory: it takes the tab down. */
export const MAX_BYTES = { software: 2 ** 30, hardware: 6 * 2 ** 30 };

/** For each simulation in the editor. */
export function optionsOn({ software }: Gpu, poll: () => void) {
  const readFile = (name: string): Promise<Uint8Array> =>
    Promise.reject(new InputError(`cannot read "${name}": it is not in the graph. Drop the file on the page.`));
  const maxBytes = MAX_BYTES[software ? 'software' : 'hardware'];
  return { readFile, poll, maxBytes };
}

/** One document's simulation, and the frames that it has cached. */
export class Run {
  readonly cache = new FrameCache();
  simulation!: Simulation;
  /** What leads to the present state. Whatever replaces the state, or changes it between frames, must keep this true. */
  trail: Trail = [];
  script: Script | undefined;
  /** What the last frame that was simulated took, without caching it. */
  seconds = 0;
  private graph = NOTHING;
  /** The count of touches when the state was last cached or restored. */
  private touches = 0;
  /** Frames that simulating again would not give, since the pointer had a hand in them. */
  private readonly stirred = new Set<number>();
  /** The present state does not lead to the cached frames after it. */
  private diverged = false;
  private probeFault: Fault | undefined;

  /** It starts with an empty graph, which is the last good one until a document compiles. */
  static async create(gpu: Gpu, poll: () => void): Promise<Run> {
    const run = new Run();
    run.simulation = await Simulation.create(gpu.device, library, NOTHING, optionsOn(gpu, poll));
    run.mark();
    return run;
  }

  get frame(): number {
    return this.simulation.frame;
  }

  /** The state was changed between frames. */
  get isTouched(): boolean {
    return this.simulation.touches !== this.touches;
  }

  get state(): Partial<EngineState> {
    const { frame, frames, fps, time, needsReset, isStill, remarks, edition, graph } = this.simulation;
    const warnings = [...remarks, ...(this.probeFault ? [this.probeFault] : [])];
    const cache = this.cache.describe(this.script ? undefined : edition);
    const made = this.trail.filter((mark, at, all) => mark.stir || mark.edition !== all[at - 1]?.edition);
    const marks = [...new Set(made.map((mark) => mark.frame))].filter(Boolean);
    const [running, stateWires] = [graph !== NOTHING, [...this.simulation.state.keys()]];
    return { frame, frames, fps, time, needsReset, warnings, cache, marks, running, stateWires, still: isStill };
  }

  setBudget(bytes: number): void {
    this.cache.setBudget(bytes, this.frame);
  }

  /** Carries on with an edited graph, or throws and keeps the last good one. */
  async edit(graph: Graph): Promise<void> {
    const { simulation } = this;
    const { edition, state } = simulation;
    this.graph = graph;
    if (this.script) return;
    await this.update(graph);
    if (simulation.edition !== edition) simulation.forgetWarnings();
    const gainsState = state.size === 0 && simulation.state.size > 0;
    const before = this.cache.frames.get(simulation.frame);
    // Undoing the removal of the whole solver brings its run back.
    if (gainsState && before?.edition === simulation.edition) await this.restore(before);
    else if (gainsState) {
      // A solver wired from scratch should start at frame 0.
      if (simulation.frame > 0 || simulation.needsReset) await this.restart();
      this.cache.clear();
    }
    if (simulation.frame === 0) await this.freshenStart();
  }

  async reset(): Promise<void> {
    await this.restart();
    this.cache.clear();
    this.stirred.clear();
    this.diverged = false;
    await this.keep();
  }

  /** Goes to the cached frame nearest to `frame`, or with `below`, to the best one to simulate on from. */
  async seek(frame: number, below: boolean): Promise<void> {
    const { cache, simulation } = this;
    const cached = below ? cache.atOrBefore(frame) : cache.nearest(frame);
    const distance = (from: number): number => (below && from > frame ? Infinity : Math.abs(frame - from));
    const [stay, jump] = [distance(simulation.frame), distance(cached?.snapshot.frame ?? 0)];
    if (stay <= jump) return;
    if (cached) return this.restore(cached);
    await this.restart();
    await this.keep();
  }

  /** Goes on by one frame. It says whether that had to be simulated, or came from the cache. */
  async advance(): Promise<boolean> {
    const { simulation, cache } = this;
    const frame = simulation.frame + 1;
    const next = cache.frames.get(frame);
    if (!next) await this.script?.perform();
    const { edition } = simulation;
    const touched = this.isTouched;
    if (next && (this.script || (next.edition === edition && !touched && !this.diverged))) {
      await this.restore(next);
      return false;
    }
    // Only a frame that was evicted from an unbroken stretch comes out as it was.
    const repeats = !touched && !next && !this.stirred.has(frame) && cache.atOrBefore(frame)?.edition === edition;
    const start = performance.now();
    await simulation.advance();
    this.seconds = (performance.now() - start) / 1000;
    this.diverged ||= !repeats;
    if (touched) this.stirred.add(frame);
    else this.stirred.delete(frame);
    await this.keep();
    return true;
  }

  /** The probes of the present frame. One that fails is a warning, since the run does not depend on it. */
  async sample(): Promise<Sample> {
    const { simulation } = this;
    this.probeFault = undefined;
    const values = await simulation.probes().catch((error): Record<string, number> => {
      if (!isUserError(error)) throw error;
      this.probeFault = faultOf(error, this.graph);
      return {};
    });
    const { frame, time } = simulation;
    const probes = simulation
      .published('probe')
      .map(({ name, value }) => [name, this.probeFault ? null : values[name], (value as Small).unit] as const);
    const keepsLater = [...this.cache.frames].some(([later, { edition }]) => later > frame && edition !== undefined);
    return { frame, time, probes, keepsLater };
  }

  handOver(): Handover {
    const { frame, graph, origin, edition } = this.simulation;
    return { frame, graph: JSON.stringify(graph), origin, edition, cached: [...this.cache.frames.values()] };
  }

  async takeOver({ frame, graph, origin, edition, cached }: Handover): Promise<void> {
    const { simulation, cache } = this;
    const isSame = graph === JSON.stringify(simulation.graph);
    for (const { snapshot, edition: made, trail } of cached) {
      cache.add({
        trail,
        snapshot: { ...snapshot, origin: isSame && snapshot.origin === origin ? simulation.origin : snapshot.origin },
        edition: isSame && made === edition ? simulation.edition : made,
      });
    }
    await this.seek(frame, true);
  }

  /** At frame 0, the graph's own first state takes the place of an older one. It says whether there was any. */
  async freshenStart(): Promise<boolean> {
    const { simulation, cache } = this;
    const { needsReset, edition } = simulation;
    const isStale = cache.frames.get(0)?.edition !== edition;
    if (needsReset) await this.restart();
    this.diverged ||= needsReset;
    if (needsReset || isStale) await this.keep();
    return needsReset;
  }

  /** Adds the running graph to the trail. */
  mark(how?: Pick<Mark, 'stir' | 'passing'>): void {
    const { frame, steps, graph, edition } = this.simulation;
    this.trail = extended(this.trail, { frame, steps, graph, edition, ...how });
  }

  /** Changes the graph, and leaves the cache as it is. */
  async update(graph: Graph): Promise<void> {
    const { simulation } = this;
    const { fps } = simulation;
    await loadFor(graph);
    const { recompiled } = await simulation.update(graph).catch(async (error) => {
      if (error instanceof Interrupted || isAllLoaded()) throw error;
      // The remedy in a refusal may be a node of any family.
      await loadAll().catch(() => Promise.reject(error));
      return simulation.update(graph);
    });
    this.mark({ passing: !recompiled && simulation.fps === fps });
  }

  private async restart(): Promise<void> {
    await this.script?.rewind(0);
    await this.simulation.reset();
    this.trail = [];
    this.mark();
  }

  async restore({ snapshot, edition, trail }: CachedFrame): Promise<void> {
    await this.script?.rewind(snapshot.frame);
    await this.simulation.restore(snapshot);
    this.trail = trail;
    // To restore a state under another graph is to make that edit there.
    if (trail.at(-1)?.edition !== this.simulation.edition) this.mark({ passing: this.simulation.fits(snapshot) });
    this.touches = this.simulation.touches;
    this.diverged = edition === undefined;
  }

  private async keep(): Promise<void> {
    const { simulation, cache } = this;
    const { frame, edition, touches, stateBytes } = simulation;
    if (this.diverged) cache.detachAfter(frame);
    this.diverged = false;
    this.touches = touches;
    if (cache.couldHold(stateBytes)) cache.add({ snapshot: await simulation.snapshot(), edition, trail: this.trail });
    else cache.drop(frame);
  }
}
