import { InputError } from '../../../src/errors.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import type { Experiment } from '../../../src/lab/experiment/format.ts';
import { experimentOf } from '../../../src/lab/experiment/record.ts';
import { Replay } from '../../../src/lab/experiment/replay.ts';
import { stir } from '../../../src/lab/experiment/stir.ts';
import { orRefusal, type Refusal } from '../../engine/worker/answer.ts';
import type { Run } from '../../engine/worker/run.ts';
import type { Session } from '../../engine/worker/session.ts';

export type ReplayNews =
  /** The running graph is the one after so many edits. */
  | { readonly made: number }
  /** It has come to the last frame for the first time. */
  | { readonly verdict: string }
  /** The user has stirred or forked, and so taken over. */
  | { readonly ended: true };

type Listener = (news: ReplayNews) => void | Promise<void>;

/** Makes an experiment of the session's run, and has that run replay one. */
export default class ExperimentTool {
  private playing: { run: Run; replay: Replay; tell: Listener; told: number; hasArrived?: boolean } | undefined;

  constructor(private readonly session: Session) {
    session.onChange((_, gpu) => this.changed(gpu.name));
  }

  /** What leads to the present state. */
  record(): Promise<Experiment | Refusal | undefined> {
    const record = async (run: Run, adapter: string): Promise<Experiment> => {
      if (!run.state.running) throw new InputError('The graph does not compile, so there is no run to save. Mend it.');
      const { frame, graph, edition } = run.simulation;
      // The debugger may have halted the run some substeps into the next frame.
      const present = await run.simulation.snapshot();
      const { steps } = present;
      const isChangedHere = run.trail.some((mark) => mark.frame === frame && !mark.passing);
      const found = isChangedHere ? run.cache.frames.get(frame)?.snapshot : present;
      // The trail leaves out an edit to the probes or the picture alone, once the run has jumped past it.
      const trail = [...run.trail, { frame, steps, graph, edition }];
      return experimentOf(trail, { frame, steps, adapter, snapshot: frame > 0 ? found : undefined });
    };
    return this.session.use((_, gpu) => orRefusal(record(this.session.run as Run, gpu.name)));
  }

  /** Starts the run again, under the experiment's edits. It says whether there was a run. */
  async replay(experiment: Experiment, tell: Listener): Promise<boolean | undefined> {
    return this.session.use(async (simulation, { device }) => {
      const run = this.session.run as Run;
      const replay = new Replay(experiment, simulation, {
        update: (graph) => run.update(graph),
        async stir(brushes) {
          await stir(simulation, device, brushes);
          run.mark({ stir: brushes });
        },
      });
      const end = (): void => {
        run.script = undefined;
        void tell({ ended: true });
      };
      run.script = { rewind: (frame) => replay.rewind(frame), perform: () => replay.perform(), end };
      this.playing = { run, replay, tell, told: 0 };
      this.session.reset();
      return true;
    });
  }

  /** From now on the run follows the document again. */
  async stop(): Promise<void> {
    const { playing, session } = this;
    this.playing = undefined;
    if (!playing || playing.run !== session.run) return;
    await session.use(async () => {
      playing.run.script = undefined;
      session.update(session.graph as Graph);
    });
  }

  private async changed(adapter: string): Promise<void> {
    const { playing, session } = this;
    if (!playing?.run.script || playing.run !== session.run) return;
    const { replay, tell, run } = playing;
    if (playing.told !== replay.made) {
      playing.told = replay.made;
      // The document's echo then comes before the next frame, and does not cut a slow one short.
      await tell({ made: replay.made });
    }
    const { frames } = replay.experiment;
    if (playing.hasArrived || frames === 0 || run.simulation.frame !== frames) return;
    const verdict = (await replay.verdict(adapter)) ?? `The experiment ends here, at frame ${frames}.`;
    playing.hasArrived = true;
    if (session.transport.playing) session.pause();
    void tell({ verdict });
  }
}
