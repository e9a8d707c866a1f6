import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const CHANGE = 'Change in volume';

export default {
  title: 'Through a plate with 25 holes',
  about: `A block of 0.6 × 0.4 × 0.6 m falls through a perforated plate in a unit box of 40³ cells, under APIC, and settles for 4 s.
The volume is that of the averaged level set. Without Volume Correction, the air that the jets take down stays in the pool.`,
  graph: 'sieve',
  quick: { resolution: 32 },
  cases: [
    { name: 'APIC', slow: true },
    { name: 'FLIP', set: { transfer: 'flip' }, slow: true },
    { name: 'No Volume Correction', set: { volumeCorrection: false }, mustFail: [CHANGE], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const first = await simulation.probes();
    await advanceTo(simulation, 96);
    const last = await simulation.probes();
    return {
      figures: {
        [CHANGE]: within(100 * (last.volume / first.volume - 1), 0, 3, '%'),
        'Particles in the plate': { value: last.insideSolid, max: 0 },
      },
    };
  },
} satisfies Check;
