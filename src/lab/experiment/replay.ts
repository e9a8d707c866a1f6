import type { Simulation } from '../../eval/simulation.ts';
import type { Graph } from '../../graph/schema.ts';
import { checksumOf } from './checksum.ts';
import { atEdit, type Experiment } from './format.ts';
import type { Brush } from './stir.ts';

/** How a run is changed. */
export interface Hands {
  update(graph: Graph): Promise<unknown>;
  stir(brushes: readonly Brush[]): Promise<void>;
}

/** Makes an experiment's edits at their frames. The simulation starts with its first graph. */
export class Replay {
  /** How many edits the run has taken. */
  made = 0;

  constructor(
    readonly experiment: Experiment,
    private readonly simulation: Simulation,
    private readonly hands: Hands,
  ) {}

  /** Makes the edits of the present frame. If it throws, it can be called again. */
  async perform(): Promise<void> {
    const { experiment, simulation, hands } = this;
    while (experiment.edits[this.made]?.frame <= simulation.frame) {
      const edit = experiment.edits[this.made];
      if ('stir' in edit) await hands.stir(edit.stir);
      else await atEdit(experiment, this.made, () => hands.update(experiment.graphs[this.made + 1]));
      this.made += 1;
    }
  }

  /** Puts in the graph that gives a frame. The caller then restores that frame's state. */
  async rewind(frame: number): Promise<void> {
    const { experiment, simulation, hands } = this;
    const made = experiment.edits.findLastIndex((edit) => edit.frame < frame) + 1;
    const graph = experiment.graphs[made];
    if (simulation.graph !== graph) await atEdit(experiment, made - 1, () => hands.update(graph));
    this.made = made;
  }

  /** At the experiment's last frame: how the state compares with the recorded one, in a sentence. */
  async verdict(adapter: string): Promise<string | undefined> {
    const { experiment, simulation } = this;
    const { frames, steps = simulation.steps, checksum, adapter: recordedOn = adapter } = experiment;
    if (simulation.frame !== frames || checksum === undefined) return undefined;
    if (checksum === (await checksumOf(await simulation.snapshot())))
      return `At frame ${frames} the state is the recorded one, bit for bit.`;
    const count = steps === simulation.steps ? '' : `, after ${simulation.steps} substeps in place of ${steps}`;
    const cause =
      recordedOn === adapter
        ? 'The file, the driver or Sluice has changed since.'
        : `It was recorded on ${JSON.stringify(recordedOn)}, and adapters round differently.`;
    return `At frame ${frames} the state is not the recorded one bit for bit${count}. ${cause}`;
  }
}
