import { countParticles } from '../../src/cli/start.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';
import { BATCH, inTurns, race, withBlock } from './against-baseline.ts';
import { crossover } from './crossover.ts';

const bothMaterials = (impactOnly) => async (device) => [
  ...(await race(device, 'water', impactOnly)),
  ...(await race(device, 'jelly', impactOnly)),
];

const sparse = (device) =>
  withBlock(device, { material: 'jelly' }, async (start) => {
    const simulations = [await start(), await start({ set: { tank: 2 } })];
    const jobs = simulations.map((simulation) => () => simulation.advance());
    await inTurns(jobs, 2);
    const seconds = await inTurns(jobs, 8);
    return simulations.map(({ gpuBytes }, index) => ({
      cells: `${50 * (index + 1)}^3`,
      'ms a step': (1000 * seconds[index]) / (8 * BATCH),
      MiB: gpuBytes / 2 ** 20,
      'time ratio': seconds[index] / seconds[0],
      'memory ratio': gpuBytes / simulations[0].gpuBytes,
    }));
  });

async function million() {
  const { device } = await openGpu({ defaultLimits: true });
  const set = { material: 'snow', tank: 2, block: 1, gradient: 'exact', 'mpm.soundCourant': 0.4 };
  const row = await withBlock(device, set, async (start) => {
    const simulation = await start();
    const [seconds] = await inTurns([() => simulation.advance()], 4);
    const particles = await countParticles(simulation);
    return {
      particles,
      steps: simulation.steps,
      'ns a particle-step': (1e9 * seconds) / simulation.steps / particles,
      'bytes a particle': simulation.gpuBytes / particles,
    };
  });
  device.destroy();
  return [row];
}

export const MPM_PARTS = {
  baseline: { title: 'Against the hand-written solver, per particle-step', measure: bothMaterials(false) },
  impact: { title: 'The same, before the splash only', measure: bothMaterials(true), optional: true },
  sparse: { title: 'The same jelly in a tank of 8 times the volume', measure: sparse },
  million: { title: "A million snow particles, within WebGPU's default limits", measure: million },
  crossover: { title: 'Explicit against implicit, in seconds per simulated second', measure: crossover },
};
