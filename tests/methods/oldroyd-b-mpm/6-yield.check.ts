import { type Check, within } from '../harness/check.ts';
import { stateAt } from './point.ts';

const EXACT = { 1: 0.3233, 2: 0.1779, 0.5: 0.4778 };
const HELD = [1.05, 0.95, 1];

export default {
  title: 'Yield',
  about: `A particle at rest starts with S = diag(1.5, 0.5, 1), a yield strain of 0.1 and a consistency of 1, in steps of 1 ms. After 0.5 s, n = |dev S| is exactly 0.3233
for h = 1, 0.1779 for h = 2 and 0.4778 for h = 0.5. With h = 1 it has settled at the yield strain by 5 s. A strain below yield must not change by a bit. Oldroyd-B relaxes both.`,
  graph: 'strained-point',
  set: { start: [1.5, 0.5, 1], flow: 'herschel-bulkley' },
  cases: [
    { name: 'h = 1', slow: true },
    { name: 'h = 2', set: { power: 2 } },
    { name: 'h = 0.5', set: { power: 0.5 } },
    { name: 'Oldroyd-B', set: { flow: 'oldroyd-b' }, mustFail: ['n at 5 s', 'Change below yield'], slow: true },
  ],
  async measure(start, { power = 1 }) {
    const shearOf = ({ s }) => Math.hypot(...s.map((row, i) => row[i] - (s[0][0] + s[1][1] + s[2][2]) / 3));
    const simulation = await start();
    const early = shearOf(await stateAt(simulation, 1));
    const settled = power === 1 && { 'n at 5 s': within(shearOf(await stateAt(simulation, 10)), 0.1, 0.001) };
    const { s } = await stateAt(await start({ set: { start: HELD } }), 1);
    return {
      figures: {
        'Error of n at 0.5 s': within(early - EXACT[power], 0, 0.002),
        'Change below yield': { value: Math.abs(s[0][0] - Math.fround(HELD[0])), max: 0 },
        ...settled,
      },
    };
  },
} satisfies Check;
