import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

export default {
  title: 'The return mapping is inside the solve',
  about: `A sine of shear in a periodic box of 32 cells, with no lasting shear modulus, μ = λ = 100 that fade, and ν = 0.1. It takes 50 steps of 20 relaxation times each.
It must decay as in a liquid under backward Euler, to (1 + 2π² ν Δt)⁻⁵⁰. Newton's elastic solve, with the return after it, stops the wave dead.`,
  graph: 'relaxing-wave',
  cases: [
    { name: 'ADMM', slow: true },
    { name: 'ADMM, 3D', set: { dim: 3 }, slow: true },
    { name: 'Return after the solve', set: { integrator: 'implicit' }, mustFail: ['Amplitude'], slow: true },
  ],
  async measure(start) {
    const curve = await follow(await start(), 'amplitude', 5);
    return { figures: { Amplitude: within(curve[5][1], (1 + 2e-3 * Math.PI ** 2) ** -50, 0.015) } };
  },
} satisfies Check;
