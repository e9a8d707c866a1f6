import { scales } from '../../../../nodes/scales.ts';
import { type InputError, isUserError, type SimulationError } from '../../../../src/errors.ts';
import type { Snapshot } from '../../../../src/eval/run/snapshot.ts';
import { explained } from '../../../../src/lab/diagnose.ts';
import type { Trail } from '../../../../src/lab/experiment/trail.ts';
import { median } from '../../../../src/lab/median.ts';
import { faultOf } from '../../../engine/worker/faults.ts';
import type { CachedFrame } from '../../../engine/worker/frame-cache.ts';
import type { Run } from '../../../engine/worker/run.ts';
import type { BranchState } from '../protocol.ts';

/** A cost is taken over this many frames. */
const TIMED_FRAMES = 12;

/** The present state, whether or not the cache has room for it. */
async function presentOf({ simulation, trail }: Run): Promise<CachedFrame> {
  return { snapshot: await simulation.snapshot(), edition: simulation.edition, trail };
}

/** Gives an empty run the graph, state, past and warnings of another. */
export async function copyRun(from: Run, to: Run): Promise<void> {
  const present = await presentOf(from);
  const handover = from.handOver();
  await to.edit(from.simulation.graph);
  // Two simulations may mark one graph differently.
  const renamed = (trail: Trail): Trail =>
    trail.map((mark) => (mark.edition === handover.edition ? { ...mark, edition: to.simulation.edition } : mark));
  const trails = new Map([...handover.cached, present].map(({ trail }) => [trail, trail]));
  for (const trail of trails.keys()) trails.set(trail, renamed(trail));
  const cached = [...handover.cached, present].map((each) => ({ ...each, trail: trails.get(each.trail) as Trail }));
  to.cache.clear();
  await to.takeOver({ ...handover, cached });
  await to.restore(to.cache.frames.get(from.frame) as CachedFrame);
  to.simulation.forgetWarnings(from.simulation.savedWarnings());
}

/** One run of a fork. A frame that fails ends it there, and not the session. */
export class Branch {
  /** The state at the fork, which no budget evicts. At frame 0 there is none: the graph gives it. */
  start: CachedFrame | undefined;
  failure: { readonly error: InputError | SimulationError; readonly last: CachedFrame } | undefined;
  private timed: { seconds: number; steps: number }[] = [];

  constructor(readonly run: Run) {}

  get isStopped(): boolean {
    return this.run.frame >= (this.failure?.last.snapshot.frame ?? Infinity);
  }

  get state(): BranchState {
    const { failure, timed } = this;
    const { frame, graph, gpuBytes } = this.run.simulation;
    const stepSeconds = median(timed.map(({ seconds, steps }) => seconds / Math.max(steps, 1)));
    const steps = timed.reduce((sum, each) => sum + each.steps, 0) / timed.length;
    return {
      frame,
      bytes: gpuBytes,
      fault: failure && { ...faultOf(failure.error, graph), frame: failure.last.snapshot.frame + 1 },
      cost: stepSeconds === undefined ? undefined : { stepSeconds, steps },
    };
  }

  async pinStart(): Promise<void> {
    this.start = this.run.frame > 0 ? await presentOf(this.run) : undefined;
  }

  /** For when its frames to come will be other ones. */
  forgetOutcome(): void {
    this.failure = undefined;
    this.timed = [];
  }

  /** What it shows at a frame, if that is at hand. */
  stateAt(frame: number): CachedFrame | undefined {
    const { failure, start, run } = this;
    if (failure && frame >= failure.last.snapshot.frame) return failure.last;
    return frame === start?.snapshot.frame ? start : run.cache.frames.get(frame);
  }

  /** The frame must be at hand, or 0. */
  async jumpTo(frame: number): Promise<void> {
    const state = this.stateAt(frame);
    if (!state) await this.run.seek(0, true);
    else if (state.snapshot.frame !== this.run.frame) await this.run.restore(state);
  }

  /** Says whether it had to simulate. */
  async advanceTo(frame: number): Promise<boolean> {
    const { run } = this;
    let simulated = false;
    while (run.frame < frame && !this.isStopped) {
      const { steps } = run.simulation;
      if (!(await run.advance().catch((error) => this.fail(error)))) continue;
      this.timed = [...this.timed, { seconds: run.seconds, steps: run.simulation.steps - steps }].slice(-TIMED_FRAMES);
      simulated = true;
    }
    return simulated;
  }

  async snapshot(): Promise<Snapshot> {
    const { cache, simulation, frame } = this.run;
    const cached = cache.frames.get(frame);
    return cached?.edition === simulation.edition ? cached.snapshot : simulation.snapshot();
  }

  private async fail(error: unknown): Promise<false> {
    if (!isUserError(error)) throw error;
    const { cache, frame, simulation } = this.run;
    const last = await presentOf(this.run);
    // It stands if the search is interrupted.
    this.failure = { error, last };
    for (const later of [...cache.frames.keys()]) if (later > frame) cache.drop(later);
    this.failure = { error: (await explained(simulation, scales, error)) as typeof error, last };
    return false;
  }
}
