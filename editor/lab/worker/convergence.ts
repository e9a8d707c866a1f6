import { library, loadFor } from '../../../nodes/index.ts';
import { scales } from '../../../nodes/scales.ts';
import type { Graph } from '../../../src/graph/schema.ts';
import {
  type Progress,
  planStudy,
  runStudy,
  type Study,
  type StudyOptions,
} from '../../../src/lab/convergence/study.ts';
import { orRefusal, type Refusal } from '../../engine/worker/answer.ts';
import { Interrupted } from '../../engine/worker/faults.ts';
import { optionsOn } from '../../engine/worker/run.ts';
import type { Job, Session } from '../../engine/worker/session.ts';

/** Runs a study on simulations of its own, which take turns on the device with the user's. */
export default class ConvergenceTool {
  /** Stands for the study in hand. */
  private current: object | undefined;

  constructor(private readonly session: Pick<Session, 'use'>) {}

  /** It gives nothing if it was cancelled, or the engine was stopped. */
  async run(
    graph: Graph,
    asked: StudyOptions,
    onProgress: (progress: Progress) => void,
  ): Promise<Study | Refusal | undefined> {
    const mine = {};
    this.current = mine;
    const poll = (): void => {
      if (this.current !== mine) throw new Interrupted();
    };
    const inTurn = async <T>(job: Job<T>): Promise<T> => {
      // Turns follow each other at once, so the worker must be let hear its messages between them.
      await new Promise((resolve) => setTimeout(resolve));
      poll();
      const done = await this.session.use(async (...given) => ({ value: await job(...given) }));
      if (!done) throw new Interrupted();
      return done.value;
    };
    const work = async (): Promise<Study> => {
      await loadFor(graph);
      const gpu = await inTurn(async (_, gpu) => gpu);
      const options = optionsOn(gpu, poll);
      const plan = await planStudy(graph, library, options.readFile, asked);
      return runStudy(plan, { device: gpu.device, library, scales, options, onProgress, inTurn });
    };
    return orRefusal(work()).catch((error) => {
      if (error instanceof Interrupted) return undefined;
      throw error;
    });
  }

  cancel(): void {
    this.current = undefined;
  }
}
