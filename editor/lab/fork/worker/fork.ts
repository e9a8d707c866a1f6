import type { Gpu } from '../../../../src/gpu/device.ts';
import type { Graph } from '../../../../src/graph/schema.ts';
import type { Sample } from '../../../engine/news.ts';
import type { EngineState } from '../../../engine/state.ts';
import type { Driver } from '../../../engine/worker/driver.ts';
import type { Run } from '../../../engine/worker/run.ts';
import type { BranchName, ForkLook } from '../protocol.ts';
import { Branch } from './branch.ts';
import { Comparison } from './comparison.ts';
import { ForkPictures } from './pictures.ts';

/** Two runs in step. B is the document's, and takes its edits. */
export class Fork implements Driver {
  readonly refusal = 'The run is forked. Keep one of its branches first, in the Fork panel.';
  readonly company: ForkPictures;
  readonly branches: Readonly<Record<BranchName, Branch>>;
  first = 0;
  private readonly comparison: Comparison;
  private readonly both: readonly Branch[];
  private sample: Sample | undefined;
  private resets = 0;

  constructor(gpu: Gpu, a: Run, b: Run) {
    this.branches = { A: new Branch(a), B: new Branch(b) };
    this.both = [this.branches.A, this.branches.B];
    this.comparison = new Comparison(gpu.device, this.branches);
    this.company = new ForkPictures(gpu, this.branches, this.comparison);
  }

  get frame(): number {
    return Math.max(...this.both.map(({ run }) => run.frame));
  }

  get moving(): Run[] {
    return this.both.filter(({ isStopped }) => !isStopped).map(({ run }) => run);
  }

  get state(): Partial<EngineState> {
    const { A, B } = this.branches;
    const [a, b] = [A.run.state, B.run.state];
    const { frame, time } = A.run.frame > B.run.frame ? a : b;
    const bytes = (a.cache?.bytes ?? 0) + (b.cache?.bytes ?? 0);
    const cache = { ranges: (B.failure && !A.failure ? a : b).cache?.ranges ?? [], bytes };
    const { first: at, resets, sample } = this;
    const fork = { at, resets, sample, branches: { A: A.state, B: B.state }, ...this.comparison.state };
    return { ...b, frame, time, cache, still: false, fork };
  }

  /** Makes the present frame that of the fork. */
  async begin(): Promise<void> {
    this.first = this.frame;
    for (const branch of this.both) await branch.pinStart();
    await this.comparison.begin();
  }

  async look(look: Partial<ForkLook>): Promise<void> {
    this.comparison.look = { ...this.comparison.look, ...look };
    await this.comparison.update();
  }

  setBudget(bytes: number): void {
    for (const { run } of this.both) run.setBudget(bytes / 2);
  }

  async edit(graph: Graph): Promise<void> {
    const { B } = this.branches;
    const [{ edition, frame }, { isStopped }] = [B.run.simulation, B];
    await B.run.edit(graph);
    if (B.run.simulation.edition !== edition) B.forgetOutcome();
    // A branch that failed tries again from the fork: its last state is already spoilt.
    if ((isStopped && !B.failure) || B.run.frame < frame) await this.jumpTo(this.first);
    // The edit may have come between the frames of the two.
    else await this.advanceTo(this.frame);
  }

  /** Each branch starts from its own graph's first state. */
  async reset(): Promise<void> {
    for (const branch of this.both) {
      await branch.run.reset();
      branch.forgetOutcome();
    }
    this.resets += 1;
    this.sample = await this.branches.A.run.sample();
    await this.begin();
  }

  /** As for a run, among the frames that both have at hand, from the fork on. */
  async seek(frame: number, below: boolean): Promise<void> {
    const wanted = Math.max(frame, this.first);
    const isAtHand = (at: number): boolean => at > this.first && this.both.every((branch) => branch.stateAt(at));
    const cached = this.both.flatMap(({ run }) => [...run.cache.frames.keys()].filter(isAtHand));
    const distance = (from: number): number => (below && from > wanted ? Infinity : Math.abs(wanted - from));
    const best = [this.first, ...cached].reduce((kept, at) => (distance(at) < distance(kept) ? at : kept), this.frame);
    if (best !== this.frame) await this.jumpTo(best);
  }

  /** It throws only once neither can go on. */
  async advance(): Promise<boolean> {
    const next = this.frame + 1;
    // A stir leads elsewhere than to the failure.
    for (const branch of this.both) if (!branch.isStopped && branch.run.isTouched) branch.failure = undefined;
    const simulated = await this.advanceTo(next);
    const { A, B } = this.branches;
    if (this.frame < next) throw (A.run.frame > B.run.frame ? A : B).failure?.error;
    return simulated;
  }

  /** Frees all but the run that is kept. */
  destroy(kept: BranchName = 'B'): void {
    this.branches[kept === 'A' ? 'B' : 'A'].run.simulation.destroy();
    this.company.destroy();
    this.comparison.destroy();
  }

  private async advanceTo(frame: number): Promise<boolean> {
    const { A } = this.branches;
    const before = A.run.frame;
    let simulated = false;
    // The first to go also pays for the last picture, so they take turns.
    for (const branch of frame % 2 ? this.both : this.both.toReversed())
      simulated = (await branch.advanceTo(frame)) || simulated;
    if (A.run.frame !== before) this.sample = await A.run.sample();
    await this.comparison.update();
    return simulated;
  }

  private async jumpTo(frame: number): Promise<void> {
    for (const branch of this.both) await branch.jumpTo(frame);
    await this.comparison.update();
  }
}
