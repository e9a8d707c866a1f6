import type { Timing } from '../../eval/run/executor.ts';
import type { Simulation } from '../../eval/simulation.ts';
import { formatBytes } from '../../gpu/layout.ts';
import { printJson, rounded, table } from '../print.ts';
import { countParticles, startSimulation } from '../start.ts';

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

  const totals = new Map<string, { milliseconds: number; dispatches: number }>();
  for (const timing of timings) {
    // All the levels of a recursive group count as one.
    const key = timing.node.replace(/(\/\w+)\1+(?=\/)/g, '$1') + (kernels ? ` ${timing.label}` : '');
    const { milliseconds = 0, dispatches = 0 } = totals.get(key) ?? {};
    totals.set(key, {
      milliseconds: milliseconds + (1000 * timing.seconds) / profiledSteps,
      dispatches: dispatches + timing.dispatches / profiledSteps,
    });
  }
  const sum = [...totals.values()].reduce((all, { milliseconds }) => all + milliseconds, 0);
  const nodes = [...totals]
    .map(([node, total]) => ({ node, ...total, share: total.milliseconds / sum }))
    .sort((a, b) => b.share - a.share);
  const particles = await countParticles(simulation);
  const { gpuBytes } = simulation;
  if (json) {
    printJson({ adapter: gpu.name, particles, steps, seconds, gpuBytes, nodes });
    return;
  }
  const perParticle = particles
    ? `, ${rounded((1e9 * seconds) / steps / particles, 3)} ns for each of ${particles} particles`
    : '';
  console.log(`${rounded((1000 * seconds) / steps, 3)} ms a substep${perParticle}, in ${formatBytes(gpuBytes)}.`);
  console.log('Timing each dispatch adds a wait to it, so the rows sum to more.\n');
  const rows = nodes.map((row) => [
    row.node,
    row.milliseconds.toFixed(2),
    `${(100 * row.share).toFixed(1)}%`,
    row.dispatches.toFixed(0),
  ]);
  console.log(table([['node', 'ms a substep', 'share', 'dispatches'], ...rows]));
}
