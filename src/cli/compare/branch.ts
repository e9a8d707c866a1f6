import { library } from '../../../nodes/index.ts';
import { scales } from '../../../nodes/scales.ts';
import type { Small } from '../../data/small.ts';
import { SimulationError } from '../../errors.ts';
import { type Snapshot, socketOf } from '../../eval/run/snapshot.ts';
import { Simulation } from '../../eval/simulation.ts';
import { emptyHistory, type History, recordProbes } from '../../export/history.ts';
import { bytesOf } from '../../io/export/bytes.ts';
import { advanceOrExplain } from '../../lab/diagnose.ts';
import { median } from '../../lab/median.ts';
import type { Contender } from './contenders.ts';

/** The stepping of one frame, with no probes or pictures. */
export interface FrameCost {
  /** At its end. */
  readonly time: number;
  readonly steps: number;
  readonly seconds: number;
}

/** A state that is kept to be pictured, with the parent's at the same time if there is one. */
export interface Still {
  readonly time: number;
  readonly state: Snapshot;
  readonly parent?: Snapshot;
}

const quoted = (names: Iterable<string>): string => [...names].map((name) => `"${name}"`).join(', ');

/** One contender as it runs, and what it leaves for the report. */
export class Branch {
  /** It has none if its first state failed. */
  simulation: Simulation | undefined;
  history: History = emptyHistory();
  /** The first entry of the history that is its own, and not the parent's. */
  ownFrom = 0;
  readonly units = new Map<string, string | undefined>();
  readonly costs: FrameCost[] = [];
  readonly notes: string[];
  failure: SimulationError | undefined;
  /** Whether its state has had the parent's bits at every frame that both have reached. */
  identical = true;
  /** By column of the grid. After a failure, the next column has the last good state. */
  readonly stills: (Still | undefined)[] = [];

  /** The state sockets that it would have started otherwise than the parent, and that a fork takes from the parent. */
  private readonly lostStart = new Set<string>();

  private constructor(readonly contender: Contender) {
    this.notes = [...contender.notes];
  }

  static async create(device: GPUDevice, contender: Contender): Promise<Branch> {
    const branch = new Branch(contender);
    await branch.unlessFailing(async () => {
      const { graph, readFile } = contender;
      branch.simulation = await Simulation.create(device, library, graph, { readFile });
      for (const { name, value } of branch.simulation.published('probe')) branch.units.set(name, (value as Small).unit);
    });
    return branch;
  }

  get name(): string {
    return this.contender.name;
  }

  /** Its simulation, until that fails. */
  get running(): Simulation | undefined {
    return this.failure ? undefined : this.simulation;
  }

  /** Both are still at frame 0. */
  async compareStart(start: Snapshot): Promise<void> {
    for (const [path, part] of (await this.running?.snapshot())?.parts ?? []) {
      const theirs = start.parts.get(path);
      if (!theirs || path.startsWith('$') || Buffer.compare(bytesOf(part.words), bytesOf(theirs.words)) === 0) continue;
      this.lostStart.add(socketOf(path));
    }
  }

  /** Says so if a change did less than the user may think. */
  noteLostStart(): void {
    if (this.lostStart.size === 0) return;
    const [sockets, remedy] = [quoted(this.lostStart), 'Leave out --fork-at to run each branch from its own start.'];
    this.notes.unshift(
      this.identical
        ? `The change had no effect: it is to the first state of ${sockets}, and a fork carries on from the parent's state. ${remedy}`
        : `The change is also to the first state of ${sockets}. That part is lost, since a fork carries on from the parent's state. ${remedy}`,
    );
  }

  /** Takes up the parent's state and past, and notes all that does not carry over as it is. */
  async forkFrom(parent: Branch, state: Snapshot): Promise<void> {
    const { running: simulation, notes } = this;
    if (!simulation) return;
    const { time, probes } = parent.history;
    const shared = probes.filter(([name]) => this.units.has(name));
    this.history = {
      ...emptyHistory(),
      time: time.slice(0, -1),
      probes: shared.map(([name, values]) => [name, values.slice(0, -1)]),
    };
    this.ownFrom = state.frame;
    const restarted = simulation.misfits(state);
    for (const socket of restarted) this.lostStart.delete(socket);
    if (restarted.length)
      notes.push(`The parent's state has nothing that fits ${quoted(restarted)}, so that starts afresh at the fork.`);
    await this.unlessFailing(async () => {
      await simulation.restore(state);
      const paths = [...(await simulation.snapshot()).parts.keys()];
      const sockets = new Set(paths.map(socketOf));
      const added = paths.filter((path) => !state.parts.has(path) && !restarted.includes(socketOf(path)));
      const dropped = new Set([...state.parts.keys()].map(socketOf).filter((socket) => !sockets.has(socket)));
      if (added.length) notes.push(`The parent's state lacks ${quoted(added)}, so that starts at zero at the fork.`);
      if (dropped.size)
        notes.push(`It does not carry the parent's ${quoted(dropped)}, so that is dropped at the fork.`);
    });
  }

  /** Takes a frame and goes back, since a driver may compile a kernel only when it first runs. */
  async warmUp(): Promise<void> {
    const simulation = this.running;
    if (!simulation) return;
    const [state, warnings] = [await simulation.snapshot(), simulation.savedWarnings()];
    await simulation.advance().catch((error) => {
      if (!(error instanceof SimulationError)) throw error;
    });
    await simulation.restore(state);
    simulation.forgetWarnings(warnings);
  }

  record(): Promise<void> {
    return this.unlessFailing(async () => {
      const simulation = this.running;
      if (simulation) recordProbes(this.history, simulation.time, await simulation.probes());
    });
  }

  /** Goes on to its frame that is nearest to `time`. */
  async advanceTo(time: number): Promise<void> {
    const { simulation } = this;
    while (simulation && !this.failure && simulation.time + 0.5 / simulation.fps < time) {
      await this.unlessFailing(async () => {
        const [before, start] = [simulation.steps, performance.now()];
        await advanceOrExplain(simulation, scales);
        const seconds = (performance.now() - start) / 1000;
        this.costs.push({ time: simulation.time, steps: simulation.steps - before, seconds });
      });
      await this.record();
    }
  }

  private async unlessFailing(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      this.failure = error;
    }
  }
}

/** Since the fork. The medians are over frames. */
export function costOf({ costs }: Branch) {
  return {
    steps: costs.reduce((sum, { steps }) => sum + steps, 0),
    seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
    secondsPerStep: median(costs.map(({ seconds, steps }) => seconds / steps)),
    secondsPerFrame: median(costs.map(({ seconds }) => seconds)),
  };
}
