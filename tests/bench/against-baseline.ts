import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { withScenes } from '../methods/harness/scene.ts';

/** A frame of the graph is this many steps. */
export const BATCH = 10;

/** Loaded where it lies, since it finds its kernels beside itself. */
export async function createBaseline(device, options) {
  const module = await import(/* @vite-ignore */ pathToFileURL(resolve('tests/bench/baseline-mpm/run.mjs')).href);
  return module.createBaseline(device, options);
}

export const withBlock = (device, set, work) => withScenes(device, 'thrown-block', { set }, work);

/** Runs each job `rounds` times, in turns, and gives the seconds that each took in all. */
export async function inTurns(jobs, rounds) {
  const seconds = jobs.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      seconds[index] += (performance.now() - start) / 1000;
    }
  }
  return seconds;
}

/** How far the graph's state is from the hand-written solver's. */
export async function mismatch(simulation, baseline) {
  const [{ x, y, z, kinetic }, { centreOfMass, kineticEnergy }] = [await simulation.probes(), await baseline.measure()];
  return {
    centre: Math.max(...[x, y, z].map((value, axis) => Math.abs(value - centreOfMass[axis]))),
    energy: Math.abs(kinetic / kineticEnergy - 1),
  };
}

/** Both solvers from step 20 to 100, and, unless `impactOnly`, again from step 1,100 to 1,180. */
export function race(device, material, impactOnly) {
  return withBlock(device, { material }, async (start) => {
    const [simulation, exact] = [await start(), await start({ set: { gradient: 'exact' } })];
    const baseline = await createBaseline(device, { material });
    const jobs = [() => baseline.advance(BATCH), () => simulation.advance(), () => exact.advance()];
    const rows = [];
    for (const from of impactOnly ? [20] : [20, 1100]) {
      await inTurns(jobs, from / BATCH - simulation.frame);
      const before = simulation.steps;
      const [hand, wired, wiredExact] = await inTurns(jobs, 8);
      if (simulation.steps - before !== 8 * BATCH) throw new Error('The graph took other steps than the baseline.');
      const { centre, energy } = await mismatch(simulation, baseline);
      const each = (seconds) => (1e9 * seconds) / (8 * BATCH * baseline.count);
      rows.push({
        material,
        'from step': from,
        'hand-written, ns': each(hand),
        'graph, ns': each(wired),
        'speed-up': hand / wired,
        'with exact gradients': hand / wiredExact,
        'centre of mass off by, m': centre,
        'kinetic energy off by': energy,
      });
    }
    baseline.destroy();
    return rows;
  });
}
