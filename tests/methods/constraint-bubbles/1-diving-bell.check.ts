import { type Check, within } from '../harness/check.ts';
import { DT, FREE, GRAVITY, projected, relative } from './projected.ts';

const FAILS = ['Pressure of the air', 'Speed over g Δt'];

export default {
  title: 'Diving bell',
  about: `The water stands at 0.41 m under a roof, and at 0.77 m outside it. One projection of gravity must find the pocket unaided, give it
the pressure of 0.36 m of water within 0.2%, and leave no speed above 0.001 g Δt. A free surface rushes in.`,
  graph: 'constraint-bubbles/diving-bell',
  cases: [
    { name: '32²' },
    { name: '32², in blocks', set: { storage: 'blocks' }, slow: true },
    { name: '32³', set: { dim: 3 }, slow: true },
    { name: '32², free surface', set: FREE, mustFail: FAILS },
    { name: '32³, free surface', set: { dim: 3, ...FREE }, mustFail: FAILS, slow: true },
  ],
  async measure(start) {
    const { probes, pressureAt, speed } = await projected(await start());
    return {
      figures: {
        Bubbles: within(probes.bubbleCount, 1, 0),
        'Pressure of the air': relative(pressureAt([0.2, 0.5, 0.5]), 0.36 * 1000 * GRAVITY, 0.002, 'Pa'),
        'Speed over g Δt': { value: speed() / (GRAVITY * DT), max: 1e-3 },
      },
    };
  },
} satisfies Check;
