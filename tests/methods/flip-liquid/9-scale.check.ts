import { type Check, largest } from '../harness/check.ts';
import { surge, widthInTankOf } from './surge.ts';

export default {
  title: 'The same surge at 0.1 m and 100 m',
  about: `The scene above runs in a tank 0.1 m long and in one 100 m long, with time scaled by the square root of length.
With no viscosity or surface tension the two are the same flow, so the fronts, in column widths, must agree in every frame.
The baseline puts a ceiling of 0.01 s on the substep: a constant with a unit, which only the large tank feels.`,
  graph: 'dam-break',
  set: { resolution: 96 },
  quick: { resolution: 48 },
  cases: [
    { name: '2D, APIC', set: { dim: 2, transfer: 'apic' } },
    { name: '2D, FLIP', set: { dim: 2, transfer: 'flip' } },
    { name: '3D, APIC', set: { dim: 3, transfer: 'apic' }, slow: true },
    { name: '3D, FLIP', set: { dim: 3, transfer: 'flip' }, slow: true },
    { name: '2D, substep ≤ 0.01 s', set: { dim: 2, 'liquid.maxStep': 0.01 }, mustFail: ['Largest difference'] },
  ],
  async measure(start) {
    const small = await surge(start, widthInTankOf(0.1));
    const large = await surge(start, widthInTankOf(100));
    const differences = small.map(([, front], frame) => 100 * (large[frame][1] / front - 1));
    return { figures: { 'Largest difference': { value: largest(differences), unit: '%', max: 2 } } };
  },
} satisfies Check;
