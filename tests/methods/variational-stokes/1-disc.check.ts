import type { Check } from '../harness/check.ts';
import { JACOBI } from '../variational-viscosity/solved.ts';
import { discError } from './disc.ts';
import { split } from './split.ts';

const BOUNDS = { 32: 0.06, 64: 0.02, 128: 0.007 };

export default {
  title: 'Manufactured disc',
  about: `The flow of Panuelos 2021, section 5.4, whose joint traction vanishes on the rim of a disc of radius 0.75 m. The error is
the integral of |Δu| over the faces inside. The split solve does not converge to it.`,
  graph: 'stokes-disc',
  cases: [
    { name: '32²', set: { resolution: 32 } },
    { name: '32², pressure-stress form', set: { resolution: 32, ...JACOBI } },
    { name: '64²', slow: true },
    { name: '128²', set: { resolution: 128 }, slow: true },
    { name: '128², pressure-stress form', set: { resolution: 128, ...JACOBI }, slow: true },
    { name: '32², split', set: { resolution: 32 }, edit: split, mustFail: ['Error'] },
    { name: '128², split', set: { resolution: 128 }, edit: split, mustFail: ['Error'], slow: true },
  ],
  async measure(start, { resolution = 64 }) {
    const { error, iterations } = await discError(await start());
    return { figures: { Error: { value: error, unit: 'm³/s', max: BOUNDS[resolution] }, Iterations: iterations } };
  },
} satisfies Check;
