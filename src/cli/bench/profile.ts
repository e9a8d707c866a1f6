import type { Timing } from '../../eval/run/executor.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { measureCopyRate } from '../../gpu/copy-rate.ts';
import { printJson, table } from '../print.ts';
import { countParticles, startSimulation } from '../start.ts';
import { type Row, type Summary, summaryOf } from './summary.ts';

export interface ProfileOptions {
  readonly frames?: number;
  readonly skip?: number;
  readonly set?: readonly string[];
  readonly kernels?: boolean;
  readonly json?: boolean;
}

/** Wall time for some frames, and the substeps that they took. */
export async function timeFrames(simulation: Simulation, frames: number): Promise<{ seconds: number; steps: number }> {
  const [start, before] = [performance.now(), simulation.steps];
  for (let frame = 0; frame < frames; frame++) await simulation.advance();
  return { seconds: (performance.now() - start) / 1000, steps: simulation.steps - before };
}

/** Runs `work` with every dispatch timed. */
export async function profiled(simulation: Simulation, work: () => Promise<unknown>): Promise<Timing[]> {
  const timings = new Map<string, Timing>();
  simulation.profile = timings;
  await work().finally(() => {
    simulation.profile = undefined;
  });
  return [...timings.values()];
}

/** Times whole frames, and then as many again dispatch by dispatch. */
export async function profile(
  name: string,
  { frames = 3, skip = 6, set, kernels, json }: ProfileOptions,
): Promise<void> {
  const { gpu, simulation } = await startSimulation(name, set);
  await timeFrames(simulation, skip);
  const { seconds, steps } = await timeFrames(simulation, Math.max(1, frames));
  const before = simulation.steps;
  const timings = await profiled(simulation, () => timeFrames(simulation, Math.max(1, frames)));
  const profiledSteps = simulation.steps - before;

  // All the levels of a recursive group count as one.
  const nodeOf = ({ node }: Timing): string => node.replace(/(\/\w+)\1+(?=\/)/g, '$1');
  const nodes = tally(timings, profiledSteps, (timing) => nodeOf(timing) + (kernels ? ` ${timing.label}` : ''));
  const summary: Summary = {
    adapter: gpu.name,
    particles: await countParticles(simulation),
    steps,
    seconds,
    gpuBytes: simulation.gpuBytes,
    copyRate: await measureCopyRate(gpu.device),
    // An expression is another kernel in each node.
    kernels: tally(timings, profiledSteps, (timing) => (timing.label === 'expression' ? nodeOf(timing) : timing.label)),
  };
  if (json) return printJson({ ...summary, nodes: nodes.map(({ name, ...row }) => ({ node: name, ...row })) });
  const rows = nodes.map((row) => [
    row.name,
    row.milliseconds.toFixed(2),
    `${(100 * row.share).toFixed(1)}%`,
    row.dispatches.toFixed(0),
  ]);
  console.log(table([['node', 'ms a substep', 'share', 'dispatches'], ...rows]));
  console.log('\nDispatches are timed one by one, so the rows may sum to more than a substep. For a report:\n');
  console.log(summaryOf([name, ...(set ?? [])].join(' '), summary));
}

/** The costliest first. */
function tally(timings: readonly Timing[], steps: number, nameOf: (timing: Timing) => string): Row[] {
  const sumOf = (some: readonly Timing[], key: 'seconds' | 'dispatches' | 'bytes'): number =>
    some.reduce((sum, timing) => sum + timing[key], 0);
  const rows = [...new Set(timings.map(nameOf))].map((name): Row => {
    const own = timings.filter((timing) => nameOf(timing) === name);
    const seconds = sumOf(own, 'seconds');
    return {
      name,
      milliseconds: (1000 * seconds) / steps,
      dispatches: sumOf(own, 'dispatches') / steps,
      share: seconds / sumOf(timings, 'seconds'),
      bytesPerSecond: seconds && sumOf(own, 'bytes') / seconds,
    };
  });
  return rows.sort((a, b) => b.share - a.share);
}
