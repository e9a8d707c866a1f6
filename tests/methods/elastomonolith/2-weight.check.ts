import { type Check, largest, within } from '../harness/check.ts';
import { inOrder, lift, readSlab } from './slab.ts';

const [FORCE, DEPTH, DROP, SPEED] = [
  "The floor's force, over the weight",
  'Penetration',
  'Fall of the liquid',
  'Last speed',
];

export default {
  title: "Contact carries the liquid's weight",
  about: `An elastic slab of density 200 lies on the floor under 0.5 m of liquid, at 64² or 24³, for 60 steps of 20 ms. The floor must carry 5175 N within 3%, or in 3D 5202 N within 6%.
The slab may never sink in by 0.1 cell, the liquid's centre must fall by less than a cell, and no particle may end faster than 0.02 m/s. Both sequential orders must fail.`,
  graph: 'loaded-slab',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3, resolution: 24 }, slow: true },
    { name: 'Pressure, then contact', edit: inOrder('pressure-first'), mustFail: [FORCE], slow: true },
    { name: 'Contact, then pressure', edit: inOrder('contact-first'), mustFail: [DEPTH], slow: true },
  ],
  async measure(start, { dim = 2, resolution = 64 }) {
    const simulation = await start();
    const { height } = await simulation.probes();
    const depths: number[] = [];
    while (simulation.frame < 60) {
      await simulation.advance();
      depths.push(Math.min((await readSlab(simulation)).clearance, 0));
    }
    const last = await simulation.probes();
    const [weight, tolerance] = dim === 3 ? [5202, 0.06] : [5175, 0.03];
    return {
      figures: {
        [FORCE]: within(lift((await readSlab(simulation)).below) / weight, 1, tolerance),
        [DEPTH]: { value: largest(depths) * Number(resolution), max: 0.1, unit: 'cells' },
        [DROP]: { value: (height - last.height) * Number(resolution), max: 1, unit: 'cells' },
        [SPEED]: { value: last.speed, max: 0.02, unit: 'm/s' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
