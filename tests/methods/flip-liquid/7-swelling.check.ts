import { type Check, mean, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { liquidCells } from './liquid-cells.ts';
import { referenceGrowth } from './reference.ts';

const SEEDS = [1, 2, 3];

export default {
  title: 'Swelling against an independent solver',
  about: `The same dam break runs in the engine and in a plain 2D FLIP solver in doubles, which shares no code with it.
The figures are the change in liquid cells, as the mean of three seeds. Seeds differ by up to 6 points, which sets the bound.`,
  graph: 'reseeding',
  cases: [
    { name: 'Reseed off', set: { reseed: false }, slow: true },
    { name: 'Reseed', set: { reseed: true }, slow: true },
    {
      name: 'Reseed one cell deep, in the engine only',
      set: { reseed: true, 'liquid/reseed.depth': 1 },
      mustFail: ['Difference'],
      slow: true,
    },
  ],
  async measure(start, { reseed }) {
    const growths: number[] = [];
    for (const seed of SEEDS) {
      const simulation = await start({ set: { 'seed.seed': seed } });
      const first = await liquidCells(simulation);
      await advanceTo(simulation, 600);
      growths.push((await liquidCells(simulation)) / first);
    }
    const engine = 100 * (mean(growths) - 1);
    const reference = 100 * (mean(SEEDS.map((seed) => referenceGrowth(reseed === true, seed))) - 1);
    return {
      figures: {
        Engine: { value: engine, unit: '%' },
        Reference: { value: reference, unit: '%' },
        Difference: within(engine - reference, 0, 6, 'points'),
      },
    };
  },
} satisfies Check;
