import { type Check, within } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

const EXPECTED = { explicit: [0.369537, 0.368294], implicit: [0.367582, 0.367804] };
const BOTH = ['10 steps', '20 steps'];

export default {
  title: 'GS4 alone',
  about: `One attribute obeys y' = −y from 1 to t = 1, with r = 0.5 and r_s = 0.25. The figures are millionths off the scheme in double precision, which gives 0.369537 and 0.368294 in explicit steps,
and 0.367582 and 0.367804 in implicit ones. The exact answer is 0.367879.
With y' = −10⁴ y and steps of 1 s, the eleventh implicit step must leave −r of the tenth. A step that measures its own first rate must quarter its error when dt is halved.`,
  graph: 'decaying-number',
  cases: [
    { name: 'Explicit' },
    { name: 'Implicit', set: { mode: 'implicit' } },
    { name: 'Explicit, first rate measured', set: { start: 'measured', firstRate: 0 } },
    { name: 'Implicit, stiff', set: { mode: 'implicit', decay: 1e4, dt: 1 } },
    { name: 'Forward Euler', set: { scheme: 'euler' }, mustFail: BOTH, slow: true },
    { name: 'Backward Euler', set: { scheme: 'euler', mode: 'implicit' }, mustFail: BOTH, slow: true },
    { name: 'A first rate of zero', set: { firstRate: 0 }, mustFail: BOTH },
  ],
  async measure(start, { mode = 'explicit', decay, start: first }) {
    if (decay) {
      const curve = await follow(await start(), 'y', 11);
      return { figures: { 'Stiff ratio': within(curve[11][1] / curve[10][1], -0.5, 0.01) } };
    }
    const after = async (steps) => (await follow(await start({ set: { dt: 1 / steps } }), 'y', steps))[steps][1];
    const ends = [await after(10), await after(20)];
    if (first)
      return { figures: { 'Ratio of errors': within((ends[0] - 1 / Math.E) / (ends[1] - 1 / Math.E), 4, 0.5) } };
    return {
      figures: Object.fromEntries(BOTH.map((name, at) => [name, within(1e6 * (ends[at] - EXPECTED[mode][at]), 0, 5)])),
    };
  },
} satisfies Check;
