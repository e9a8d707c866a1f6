import { type Check, sum, within } from '../harness/check.ts';
import { answerOf, stretchesOf } from '../mpm-core/point.ts';

const MU = 1e5 / 2.6;

function exactFor(viscosity: unknown, exponent: unknown): number {
  if (viscosity === 0) return 26.05;
  return exponent === 1 ? 303.4 : 74.0;
}

export default {
  title: 'Herschel-Bulkley at a point',
  about: `With E = 1e5 Pa, ν = 0.3, a yield stress of 31.9 Pa and a step of 1 ms, the trial Hencky strain (0.01, −0.01, 0) has a deviatoric stress of 1087.9 Pa.
It must return to 26.05 Pa for η = 0, to 303.4 for η = 27.2 and h = 1, and to 74.0 for h = 0.22, within 0.5%, and keep its volume.
Von Mises plasticity, which is the same return after an endless step, has no rate.`,
  graph: 'foam-point',
  cases: [
    { name: 'Perfectly plastic', set: { viscosity: 0, exponent: 1 } },
    { name: 'Viscoplastic', set: { viscosity: 27.2, exponent: 1 } },
    { name: 'Shear thinning', set: { viscosity: 27.2, exponent: 0.22 } },
    { name: 'Von Mises', set: { viscosity: 27.2, exponent: 0.22, dt: 1e20 }, mustFail: ['Stress'] },
  ],
  async measure(start, { viscosity, exponent }) {
    const { attribute } = await answerOf(start);
    const strains = stretchesOf(await attribute('deformation')).map(Math.log);
    const stress = 2 * MU * Math.hypot(...strains.map((strain) => strain - sum(strains) / 3));
    const exact = exactFor(viscosity, exponent);
    return {
      figures: {
        Stress: within(stress, exact, 0.005 * exact, 'Pa'),
        'Change of det F': { value: Math.abs(Math.expm1(sum(strains))), max: 1e-5 },
      },
    };
  },
} satisfies Check;
