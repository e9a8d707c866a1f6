import { rounded, table } from '../../src/cli/print.ts';
import { countParticles } from '../../src/cli/start.ts';
import { suggest } from '../../src/errors.ts';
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

const PARTS = {
  baseline: { title: 'Against the hand-written solver, per particle-step', measure: bothMaterials(false) },
  impact: { title: 'The same, before the splash only', measure: bothMaterials(true), optional: true },
  sparse: { title: 'The same jelly in a tank of 8 times the volume', measure: sparse },
  million: { title: "A million snow particles, within WebGPU's default limits", measure: million },
  crossover: { title: 'Explicit against implicit, in seconds per simulated second', measure: crossover },
};

/** Returns the exit code. */
async function bench(wanted) {
  const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined) {
    console.error(`There is no part "${unknown}". ${suggest(unknown, Object.keys(PARTS))}`);
    return 2;
  }
  const gpu = await openGpu();
  console.log(`Adapter: ${gpu.name}`);
  for (const [name, { title, measure, optional }] of Object.entries(PARTS)) {
    if (wanted.length ? !wanted.includes(name) : optional) continue;
    const rows = await measure(gpu.device);
    const cell = (value) => (typeof value === 'string' || Number.isInteger(value) ? String(value) : rounded(value, 3));
    console.log(
      `\n${title}\n${table([Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(cell))], '  ')}`,
    );
  }
  return 0;
}

const code = await bench(process.argv.slice(2));
// Dawn can keep the process alive.
process.stdout.write('', () => process.exit(code));
