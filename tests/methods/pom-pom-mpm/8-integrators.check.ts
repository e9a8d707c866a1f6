import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const cases = ['explicit', 'semi-implicit', 'implicit', 'midpoint'].map((integrator) => ({
  name: integrator,
  set: { 'euler.integrator': integrator },
  slow: true,
}));

export default {
  title: 'The polymer in each integrator of the MPM step',
  about: `The same shear wave under \`mpm-step\`, in steps of 2 ms. With F_v = 0 and both times at 0.2 ms, the polymer is a liquid of viscosity 0.25 Pa s, whose wave falls to exp(−4π² μ t) = 0.139 at 0.2 s.
An implicit step ten times as long as that relaxation must find it. The bounds are our choice.`,
  graph: 'polymer-wave',
  set: { scheme: 'euler', dt: 0.002, 'matter.model': 'pom-pom' },
  cases: [
    ...cases,
    {
      name: 'implicit, quick relaxation',
      set: {
        'euler.integrator': 'implicit',
        solventShare: 0,
        'matter.orientationTime': 2e-4,
        'matter.stretchTime': 2e-4,
      },
      slow: true,
    },
    { name: 'Newtonian', set: { 'euler.integrator': 'implicit', solventShare: 1 }, mustFail: ['At 0.6 s'], slow: true },
  ],
  async measure(start, { solventShare }) {
    const curve = await follow(await start(), 'amplitude', solventShare === 0 ? 1 : 3);
    if (solventShare === 0) return { figures: { 'At 0.2 s': within(curve[1][1], 0.139, 0.01) } };
    return { figures: { 'At 0.6 s': within(curve[3][1], -0.36, 0.025) } };
  },
} satisfies Check;
