import type { Check } from '../harness/check.ts';
import sandPoint from '../mpm-core/7-sand-point.check.ts';

/** The sediment's sand is that of every MPM solver, and `npm test` checks it there. */
export default { ...sandPoint, cases: sandPoint.cases.map((item) => ({ ...item, slow: true })) } satisfies Check;
