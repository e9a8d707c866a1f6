import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

export default {
  title: 'A free surface keeps its volume',
  about: `Every step moves particles to their centroids, so a poor model of the air shows as a drift. The layer of the fourth check is seeded with jitter, and takes 600 explicit steps with no gravity.
Its mean height may settle by 4% as the surface finds its place, and must then stay within 0.5% from step 200 on. If air may enter any cell that is not quite full, the layer swells.`,
  graph: 'resting-layer',
  set: { integrator: 'explicit', jitter: 0.5, 'step.gravity': [0, 0, 0], 'material.youngs': 1000 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D', set: { dim: 3, 'domain.size': [0.5, 0.5, 0.25], 'domain.resolution': 8 }, slow: true },
    { name: '2D, air in all but full cells', set: { 'step.packed': 1 }, mustFail: ['Mean height'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 200);
    const early = (await simulation.probes()).height;
    await advanceTo(simulation, 600);
    const { height } = await simulation.probes();
    return {
      figures: {
        'Mean height': within(height, 0.125, 0.04 * 0.125, 'm'),
        Drift: within(100 * (height / early - 1), 0, 0.5, '%'),
      },
    };
  },
} satisfies Check;
