import { SimulationError } from '../../../src/errors.ts';
import { type Check, mean, within } from '../harness/check.ts';
import { advanceTo, follow } from '../harness/scene.ts';

const MODULUS = (1e6 * 0.7) / (1.3 * 0.4);
const STRAIN = (-1000 * 9.81 * 0.25) / (2 * MODULUS);

export default {
  title: 'A layer at rest, in long steps',
  about: `An elastic layer, 0.25 m deep with E = 1e6 Pa and ν = 0.3, settles between slip walls on 16 cells a side, in steps of 4 ms with 10 XPBD sweeps.
Over steps 50 to 100 the mean of ln(V / V0) must be −ρ g H / (2 (λ + 2μ)) = −9.1e-4 within 20%, and the mean height must stay 0.125 m within 3%.
Explicit steps of this length blow up. A run that stops on a non-finite value counts as 1 in both figures.`,
  graph: 'resting-layer',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: '2D, walls that it may leave', set: { walls: 'separate' }, slow: true },
    { name: '2D, B-splines', set: { weights: 'spline' }, slow: true },
    { name: '3D, B-splines', set: { dim: 3, weights: 'spline' }, slow: true },
    { name: "2D, Newton's method", set: { integrator: 'implicit' }, slow: true },
    { name: '2D, explicit', set: { integrator: 'explicit' }, mustFail: ['Mean strain'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const { strain, height } = await (async () => {
      await advanceTo(simulation, 50);
      const curve = await follow(simulation, 'strain', 100);
      return { strain: mean(curve.map(([, value]) => value)), height: (await simulation.probes()).height };
    })().catch((error) => {
      if (!(error instanceof SimulationError)) throw error;
      return { strain: 1, height: 1 };
    });
    return {
      figures: {
        'Mean strain': within(strain, STRAIN, -0.2 * STRAIN),
        'Mean height': within(height, 0.125, 0.03 * 0.125, 'm'),
      },
    };
  },
} satisfies Check;
