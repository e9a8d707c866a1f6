import type { Blocks } from '../../../src/data/data.ts';
import type { Unknowns } from '../../../src/data/operators.ts';
import { type Check, sum, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';

const LEAVES = 'Speed, 3 steps after the reversal';
const WEIGHT = 1000 * 0.25 * 0.0625 * 9.81;
const FREE_FALL = 3 * 0.02 * 9.81;

export default {
  title: 'A contact bears the weight, and releases',
  about: `A block of 8 × 2 cells rests on a floor for 20 backward Euler steps of 20 ms. The energy's gradient, summed over the nodes, is then the floor's reaction, and must be the weight within 1%.
Gravity is reversed, and three steps later the block must be in free fall, within 2%. A floor whose constraints cannot release holds it.`,
  graph: 'sliding-block',
  set: { integrator: 'implicit', dt: 0.02, slope: 0, friction: 0, reversal: 0.41 },
  cases: [
    { name: 'No friction' },
    { name: 'Friction 0.8', set: { friction: 0.8 }, slow: true },
    { name: 'Slip floor', set: { contact: 'slip' }, mustFail: [LEAVES], mustHold: ['Reaction'] },
  ],
  async measure(start) {
    const simulation = await start();
    await advanceTo(simulation, 20);
    const reading = await simulation.read<Unknowns>('mpm/implicit/newton.gradient');
    const { nodes } = reading.value.blocks;
    const [, upwards] = await reading.download(nodes, reading.single((nodes.set as Blocks).count)[0]);
    await advanceTo(simulation, 24);
    return {
      figures: {
        Reaction: within(sum([...upwards]), WEIGHT, 0.01 * WEIGHT, 'N/m'),
        [LEAVES]: within((await simulation.probes()).rising, FREE_FALL, 0.02 * FREE_FALL, 'm/s'),
      },
    };
  },
} satisfies Check;
