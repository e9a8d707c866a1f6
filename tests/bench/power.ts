import { countParticles } from '../../src/cli/start.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { inTurns } from './against-baseline.ts';

/** The first plans start cold, and smooth out the seeding. */
const SKIPPED = 6;
const FRAMES = 6;

/** A sand column under both weights, with 10 XPBD sweeps and explicitly. Both sides take the same steps. */
export function powerWeights(device) {
  return withScenes(device, 'power-column', {}, async (start) => {
    const rows = [];
    for (const integrator of ['xpbd', 'explicit']) {
      const sides = [await start({ set: { integrator } }), await start({ set: { integrator, weights: 'spline' } })];
      const jobs = sides.map((simulation) => () => simulation.advance());
      await inTurns(jobs, SKIPPED);
      const before = sides.map(({ steps }) => steps);
      const seconds = await inTurns(jobs, FRAMES);
      const particles = await countParticles(sides[0]);
      const [power, spline] = sides.map(({ steps }, at) => (1e9 * seconds[at]) / (steps - before[at]) / particles);
      rows.push({
        integrator,
        particles,
        'Sinkhorn iterations': (await sides[0].probes()).iterations,
        'power, ns a particle': power,
        'B-splines, ns': spline,
        ratio: power / spline,
      });
    }
    return rows;
  });
}
