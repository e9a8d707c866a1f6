import { library } from '../../nodes/index.ts';
import { compileWithoutGpu } from '../eval/check.ts';
import type { Phase } from '../eval/compile/phase.ts';
import type { Graph } from '../graph/schema.ts';

/** lavapipe moves about this much in the time that it takes to wake its threads. */
const SMALL_DISPATCH_BYTES = 80_000;
/** A guess at the passes of a loop. */
const PASSES = 8;

/** Whether a graph's dispatches are, on average, too small to share among cores. */
export async function isSmallGraph(graph: Graph): Promise<boolean> {
  let [dispatches, bytes] = [0, 0];
  const tally = (commands: Phase['commands'], times: number): void => {
    for (const command of commands) {
      if (command.kind === 'repeat') tally(command.body, times * PASSES);
      else {
        dispatches += times;
        for (const { bytesEach, capacity } of command.traffic ?? []) bytes += times * bytesEach * capacity;
      }
    }
  };
  // A mesh file could take long to prepare twice. The run itself reports any fault.
  const noFiles = (): Promise<never> => Promise.reject(new Error('no files'));
  const program = await compileWithoutGpu(graph, library, noFiles, { fewThreads: true }).catch(() => undefined);
  if (program) tally(program.advance.commands, 1);
  return bytes < SMALL_DISPATCH_BYTES * dispatches;
}
