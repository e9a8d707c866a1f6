import { type Check, within } from '../harness/check.ts';
import { BACKWARD_EULER_KEEPS, ENERGY_LEFT, ringDown } from './bar.ts';

export default {
  title: 'Semi-implicit step',
  about: `The ringing bar takes 20 steps of 5 ms, in each of which sound crosses 3.2 cells. Backward Euler leaves (1 + ω² dt²)⁻²⁰ = 0.152 of the kinetic and elastic energy.
The explicit step blows up, and is stopped once its energy has grown a hundredfold.`,
  graph: 'ringing-bar',
  set: { dt: 0.005 },
  cases: [
    { name: 'Semi-implicit', set: { integrator: 'semi-implicit' } },
    { name: 'Explicit', mustFail: [ENERGY_LEFT] },
  ],
  async measure(start) {
    return { figures: { [ENERGY_LEFT]: within((await ringDown(start)).left, BACKWARD_EULER_KEEPS, 0.015) } };
  },
} satisfies Check;
