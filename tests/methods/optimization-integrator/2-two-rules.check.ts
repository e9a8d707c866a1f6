import { type Check, within } from '../harness/check.ts';
import { BACKWARD_EULER_KEEPS, ringDown } from '../mpm-core/bar.ts';

const [DAMPED, KEPT] = ["Energy left, against backward Euler's", "Energy left, against midpoint's"];

export default {
  title: 'Backward Euler and midpoint',
  about: `The ringing bar takes 20 steps of 5 ms, in each of which sound crosses 3.2 cells. Backward Euler must leave (1 + ω² dt²)⁻²⁰ = 0.152 of the kinetic and elastic energy,
and the midpoint rule all of it. Each must miss the other's figure.`,
  graph: 'ringing-bar',
  set: { dt: 0.005 },
  cases: [
    { name: 'Backward Euler', set: { integrator: 'implicit' }, mustHold: [DAMPED], mustFail: [KEPT] },
    { name: 'Midpoint', set: { integrator: 'midpoint' }, mustHold: [KEPT], mustFail: [DAMPED] },
  ],
  async measure(start) {
    const { left, curve } = await ringDown(start);
    return { figures: { [DAMPED]: within(left, BACKWARD_EULER_KEEPS, 0.015), [KEPT]: within(left, 1, 0.02) }, curve };
  },
  plot: {
    x: { label: 'Time (s)', ticks: [0, 0.02, 0.04, 0.06, 0.08, 0.1] },
    y: { label: 'Energy, over its first value', ticks: [0, 0.2, 0.4, 0.6, 0.8, 1, 1.2] },
  },
} satisfies Check;
