import { type Check, within } from '../harness/check.ts';
import { stateAt } from './point.ts';

export default {
  title: 'Steady shear',
  about: `A particle is sheared at 2/s for 16 relaxation times of 0.5 s, in 4,000 steps. Exactly, S_xx = 3 and S_xy = 1. The shear stress is then 2^(−1/d) μ, and the first
normal stress difference twice that. The bounds are 0.5%. A Newtonian liquid has no such difference, and S taken for b gives 1 and 2.`,
  graph: 'strained-point',
  set: { shear: 2, dt: 0.002, span: 8 },
  cases: [
    { name: '3D' },
    { name: '2D', set: { dim: 2 }, slow: true },
    { name: 'Newtonian', set: { flow: 'newtonian' }, mustFail: ['Normal stress'], slow: true },
    { name: 'S for b', unscaled: true, mustFail: ['Shear stress', 'Normal stress'], slow: true },
  ],
  async measure(start, _, { unscaled }) {
    const { s, stress } = await stateAt(await start(), 1);
    const [exact, found] = [2 ** (-1 / s.length), unscaled ? s : stress];
    return {
      figures: {
        S_xx: within(s[0][0], 3, 0.015),
        S_xy: within(s[0][1], 1, 0.005),
        'Shear stress': within(found[0][1] / exact, 1, 0.005, 'of exact'),
        'Normal stress': within((found[0][0] - found[1][1]) / (2 * exact), 1, 0.005, 'of exact'),
      },
    };
  },
} satisfies Check;
