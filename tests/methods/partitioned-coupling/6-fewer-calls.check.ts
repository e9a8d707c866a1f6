import type { Check } from '../harness/check.ts';
import { relaxed } from './steps.ts';
import { CALLS, sweep } from './sweep.ts';

const OMEGAS = [0.15, 0.2, 0.25, 0.3];

export default {
  title: 'Fewer calls: four balls',
  about: `Four balls fall into a pool, the lightest at relative density 0.1, in 2D on 32 × 20 cells for 24 frames of 1/48 s at the default tolerance. Under-relaxation runs at ω = ${OMEGAS.join(', ')}.
The reduced model must take at most a third of the mean calls of the best that converges within 60 in every step.`,
  graph: 'four-balls',
  set: { dim: 2, resolution: 32, fps: 48 },
  cases: [
    { name: 'Cut cells', slow: true },
    { name: 'ω = 0.2', set: relaxed(0.2), mustFail: [CALLS], slow: true },
  ],
  measure: (start, set) => sweep(start, set, OMEGAS, 1 / 3),
} satisfies Check;
