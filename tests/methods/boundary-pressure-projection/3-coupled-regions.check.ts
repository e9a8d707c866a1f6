import { type Check, within } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';

const UPPER = 'Upper region';

export default {
  title: 'Regions that share a piston',
  about: `A closed tube holds fluid, a piston of 10 kg/m², fluid, and a piston of 100 kg/m². Two regions must be found, and the very first correction must give each the weight above it, within 0.5%.
Solved region by region, the upper one gets nothing.`,
  graph: 'stacked-pistons',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'Diagonal matrix', set: { mass: 'diagonal' }, mustFail: [UPPER] },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['constant.field'] });
    const { cells } = await readCells(simulation, 'constant.field');
    const above = (y: number) => cells.find(({ position }) => position[1] > y)?.value as number;
    return {
      figures: {
        Regions: within((await simulation.probes()).count, 2, 0),
        'Lower region': within(above(0.1), 1078, 5.4, 'Pa'),
        [UPPER]: within(above(0.5), 980, 4.9, 'Pa'),
        'Open air': within(above(0.9), 0, 0, 'Pa'),
      },
    };
  },
} satisfies Check;
