import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const LONG = { integrator: 'implicit', dt: 0.01 };

export default {
  title: 'Viscous wave',
  about: `The same wave with μ = 0 and a viscosity of 0.05 Pa s falls to exp(−4π² η t) = 0.373 at 0.5 s, whatever the step. The potential that the thesis prints, μ_N e:e,
has no factor of the step, and so acts as a viscosity of μ_N / dt: that is the baseline.`,
  graph: 'shear-wave',
  set: { mu: 0, viscosity: 0.05 },
  cases: [
    { name: 'Implicit, 10 ms', set: LONG },
    { name: 'Implicit, 2 ms', set: { integrator: 'implicit' }, slow: true },
    { name: 'Midpoint, 10 ms', set: { ...LONG, integrator: 'midpoint' }, slow: true },
    { name: 'Semi-implicit, 10 ms', set: { ...LONG, integrator: 'semi-implicit' }, slow: true },
    { name: 'Explicit, 2 ms' },
    { name: 'Implicit, 10 ms, 3D', set: { ...LONG, dim: 3 }, slow: true },
    { name: 'As printed, 10 ms', set: { ...LONG, viscosity: 0.1 / 0.01 }, mustFail: ['Amplitude'] },
  ],
  async measure(start) {
    const curve = await follow(await start(), 'amplitude', 10);
    return { figures: { Amplitude: within(curve[10][1], 0.373, 0.015) } };
  },
} satisfies Check;
