import type { Check } from '../harness/check.ts';
import friction from '../mpm-core/5-friction.check.ts';

const XPBD = { 'mpm.integrator': 'xpbd', dt: 0.005 };

export default {
  ...friction,
  title: 'XPBD in ordinary MPM, on a slope',
  about: `The block of the MPM friction check, with B-splines and XPBD steps of up to 5 ms. With μ = 0.3 it must reach 0.9425 m/s within 2%, and with μ = 0.8 it must stay.
So friction has to feel the load that all the sweeps put on the floor. A sticky floor holds the block either way.`,
  cases: [
    { name: 'XPBD', set: XPBD, slow: true },
    { name: 'XPBD, sticky floor', set: { ...XPBD, contact: 'sticky' }, mustFail: ['Speed at μ = 0.3'], slow: true },
  ],
} satisfies Check;
