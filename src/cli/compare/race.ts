import { InputError, SimulationError, within } from '../../errors.ts';
import type { Snapshot } from '../../eval/run/snapshot.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { Differ } from '../../lab/difference.ts';
import { isSameState } from '../../lab/same-state.ts';
import { clearProgress, showProgress } from '../print.ts';
import { Branch } from './branch.ts';
import type { Contender } from './contenders.ts';
import { chooseGaps, type Gap } from './gaps.ts';

export interface RaceOptions {
  /** Without it, each branch starts from its own first state. */
  readonly forkAt?: number;
  readonly frames?: number;
  readonly pictures: number;
  readonly difference?: readonly string[];
}

/** Runs branches in step: by the parent's frames, and to the same times whatever their own frame rates. */
export class Race {
  readonly forkAt: number | undefined;
  readonly frames: number;
  readonly fps: number;
  /** The parent's frames that are pictured. */
  readonly columns: readonly number[];
  readonly gaps: readonly Gap[];
  private readonly differ: Differ;

  private constructor(
    device: GPUDevice,
    readonly branches: readonly Branch[],
    private readonly leader: Simulation,
    { forkAt, frames = leader.frames, pictures, difference }: RaceOptions,
  ) {
    if (forkAt !== undefined && forkAt >= frames)
      throw new InputError(
        `--fork-at ${forkAt} leaves nothing to run, as the last frame is ${frames}. Raise --frames.`,
      );
    [this.forkAt, this.frames, this.fps] = [forkAt, frames, leader.fps];
    const span = frames - (forkAt ?? 0);
    const back = (column: number): number => Math.round((span * column) / Math.max(pictures - 1, 1));
    this.columns = [...new Set(Array.from({ length: pictures }, (_, column) => frames - back(column)))].reverse();
    this.differ = new Differ(device);
    this.gaps = chooseGaps(leader, this.differ, difference);
  }

  /** Compiles them all, so that a mistake in the last shows before the first has run. */
  static async prepare(device: GPUDevice, contenders: readonly Contender[], options: RaceOptions): Promise<Race> {
    const branches: Branch[] = [];
    for (const contender of contenders)
      branches.push(await within(`In "${contender.name}"`, () => Branch.create(device, contender)));
    return new Race(device, branches, standing(branches[0]), options);
  }

  get parent(): Branch {
    return this.branches[0];
  }

  get others(): Branch[] {
    return this.branches.slice(1);
  }

  async run(): Promise<void> {
    const { parent, others, forkAt, frames, fps } = this;
    const began = performance.now();
    const progress = (frame: number): void => showProgress(frame, frames, (performance.now() - began) / 1000);
    try {
      await parent.record();
      if (forkAt !== undefined) await this.compareStarts();
      for (let frame = 1; frame <= (forkAt ?? 0) && parent.running; frame++) {
        await parent.advanceTo(frame / fps);
        progress(frame);
      }
      await this.fork();
      for (let frame = (forkAt ?? 0) + 1; frame <= frames && this.branches.some(({ running }) => running); frame++) {
        // The parent goes last, so it still stands at the last good frame of a branch that fails.
        for (const branch of [...others, parent]) await this.advance(branch, frame);
        await this.sample(frame);
        progress(frame);
      }
    } finally {
      clearProgress();
    }
    for (const branch of others) branch.noteLostStart();
  }

  private async compareStarts(): Promise<void> {
    const start = await this.leader.snapshot();
    for (const branch of this.others) await branch.compareStart(start);
  }

  private async fork(): Promise<void> {
    const { parent, others, forkAt } = this;
    const leader = standing(parent);
    parent.costs.length = 0;
    const state = forkAt === undefined ? undefined : await leader.snapshot();
    for (const branch of others) {
      if (state) await branch.forkFrom(parent, state);
      await branch.record();
      if (branch.failure) branch.identical = false;
    }
    await this.differ.forkedFrom(leader);
    for (const branch of this.branches) await branch.warmUp();
    await this.sample(forkAt ?? 0);
  }

  private async advance(branch: Branch, frame: number): Promise<void> {
    const simulation = branch.running;
    await branch.advanceTo(frame / this.fps);
    if (!simulation || !branch.failure) return;
    const column = this.columns.findIndex((pictured) => pictured >= frame);
    const parent = branch !== this.parent && this.isAbreast(simulation) ? await this.leader.snapshot() : undefined;
    if (column >= 0) branch.stills[column] = { time: simulation.time, state: await simulation.snapshot(), parent };
  }

  private isAbreast({ time }: Simulation): boolean {
    return !this.parent.failure && Math.abs(time - this.leader.time) < 1e-6 / this.fps;
  }

  private async sample(frame: number): Promise<void> {
    const column = this.columns.indexOf(frame);
    let parentState: Snapshot | undefined;
    const stateOf = async (simulation: Simulation): Promise<Snapshot> => {
      if (simulation !== this.leader) return simulation.snapshot();
      parentState ??= await simulation.snapshot();
      return parentState;
    };
    for (const branch of this.branches) {
      const simulation = branch.running;
      if (branch.failure?.frame !== this.parent.failure?.frame && branch !== this.parent) branch.identical = false;
      if (!simulation) continue;
      const isPaired = branch !== this.parent && this.isAbreast(simulation);
      if (branch !== this.parent && branch.identical)
        branch.identical = isPaired && isSameState(await stateOf(this.leader), await stateOf(simulation));
      if (isPaired) for (const gap of this.gaps) await gap.record(this.parent, branch, frame / this.fps);
      if (column < 0) continue;
      const parent = isPaired ? await stateOf(this.leader) : undefined;
      branch.stills[column] = { time: simulation.time, state: await stateOf(simulation), parent };
    }
  }
}

function standing({ running, failure, name }: Branch): Simulation {
  if (running) return running;
  const { reason, frame, node } = failure as SimulationError;
  throw new SimulationError(`${reason} So "${name}" does not get as far as the comparison.`, frame, node);
}
