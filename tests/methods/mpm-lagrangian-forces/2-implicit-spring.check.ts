import { type Check, sum, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { distance, readVertices } from './meshes.ts';

async function energyOf(simulation) {
  const ends = await readVertices(simulation);
  const kinetic = sum(ends.map(({ mass, velocity }) => 0.5 * mass * Math.hypot(...velocity) ** 2));
  return kinetic + 25 * (distance(ends[0].position, ends[1].position) - 0.36) ** 2;
}

export default {
  title: 'The spring in long steps',
  about: `The same spring takes 10 steps of 50 ms. Backward Euler leaves (1 + ω² dt²)⁻¹⁰ = 0.107 of its energy, but only if the spring's Hessian is in the solve.`,
  graph: 'meshed-spring',
  set: { dt: 0.05, fps: 20 },
  cases: [
    { name: 'Backward Euler', set: { integrator: 'implicit' } },
    { name: 'Backward Euler, 3D', set: { integrator: 'implicit', dim: 3 }, slow: true },
    { name: 'Semi-implicit', set: { integrator: 'semi-implicit' } },
    { name: 'Explicit', mustFail: ['Energy left'] },
  ],
  async measure(start) {
    const simulation = await start();
    const first = await energyOf(simulation);
    await advanceTo(simulation, 10);
    return {
      figures: {
        'Energy left': within((await energyOf(simulation)) / first, 1.25 ** -10, 0.005),
        Steps: within(simulation.steps, 10, 0),
      },
    };
  },
} satisfies Check;
