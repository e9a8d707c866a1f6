import type { Check } from '../harness/check.ts';
import { relaxed } from './steps.ts';
import { CALLS, sweep } from './sweep.ts';

const OMEGAS = [0.1, 0.125, 0.15, 0.175];

export default {
  title: 'Fewer calls: cloth in a jet',
  about: `The cloth at mass ratio 0.1, on 48 × 36 cells for 24 frames of 1/48 s at the default tolerance. Under-relaxation runs at ω = ${OMEGAS.join(', ')}. Akbay (2018, Table 2.1) has 5.5 calls against 28.2, with ω tried at 0.01, 0.05 and 0.1.
The reduced model takes as many here, but an ω that is tuned this finely takes fewer than there, so the bound is a half and not a third.`,
  graph: 'cloth-in-jet',
  set: { resolution: 48, fps: 48 },
  cases: [
    { name: 'Conservative impulses', slow: true },
    { name: 'ω = 0.125', set: relaxed(0.125), mustFail: [CALLS], slow: true },
  ],
  measure: (start, set) => sweep(start, set, OMEGAS, 1 / 2),
} satisfies Check;
