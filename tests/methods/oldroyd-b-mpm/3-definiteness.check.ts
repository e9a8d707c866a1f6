import { diagonal, largestEntry, plus } from '../../support/continuum.ts';
import type { Check } from '../harness/check.ts';
import { stateAt } from './point.ts';

const STRETCH = { stretching: 6, dt: 0.1, span: 0.1 };
const CREAM = { start: [4, 0.25, 1], relaxationTime: 1e-4, dt: 1e-3, span: 1e-3 };
const BOTH = ['Error', 'Least eigenvalue'];

export default {
  title: 'A long step stays definite',
  about: `One step in 2D. A stretch of 60% must give S = diag(2.3, 0.3), and a step of ten relaxation times from diag(4, 0.25) must give diag(14/11, 41/44).
The linear update gives a negative eigenvalue in both.`,
  graph: 'strained-point',
  set: { dim: 2 },
  cases: [
    { name: 'Stretch', set: STRETCH },
    { name: 'Quick relaxation', set: CREAM },
    { name: 'Stretch, linear', set: { ...STRETCH, update: 'linear' }, mustFail: BOTH },
    { name: 'Quick relaxation, linear', set: { ...CREAM, update: 'linear' }, mustFail: BOTH },
  ],
  async measure(start, { stretching }) {
    const { s } = await stateAt(await start(), 1);
    const exact = diagonal(stretching ? [2.3, 0.3] : [14 / 11, 41 / 44]);
    return {
      figures: {
        Error: { value: largestEntry(plus(s, exact, -1)), max: 1e-4 },
        'Least eigenvalue': { value: Math.min(s[0][0], s[1][1]), min: 0 },
      },
    };
  },
} satisfies Check;
