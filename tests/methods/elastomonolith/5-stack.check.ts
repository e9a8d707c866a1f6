import type { BoundedSystem } from '../../../nodes/bounded/bounds.ts';
import type { Unknowns } from '../../../src/data/operators.ts';
import type { RigidBodies } from '../../../src/data/solids.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, largest, sum, within } from '../harness/check.ts';
import { inOrder, lift, readSlab } from './slab.ts';

const FORCE = "The floor's force, over the weight";
const [SYSTEM, SOLUTION] = ['couple/solve/assemble.system', 'couple/solve/solve.solution'];

/** By how much each force of the coming solve lies outside its bounds. */
async function excesses(simulation: Simulation): Promise<number[]> {
  const solution = await simulation.read<Unknowns>(SOLUTION);
  const forces = await solution.download(solution.value.blocks.contacts);
  const system = await simulation.read<BoundedSystem>(SYSTEM);
  const { lower, upper } = (system.value as Required<BoundedSystem>).bounds.contacts;
  const [low, high] = [await system.download(lower), await system.download(upper)];
  return forces.flatMap((plane, axis) =>
    Array.from(plane, (force, row) => Math.max(low[axis][row] - force, force - high[axis][row], 0)),
  );
}

export default {
  title: 'A stack of liquid, rigid and elastic',
  about: `The loaded slab, with a rigid one of density 500 between it and the liquid. The floor must carry 5849 N and the contacts between the slabs 5579 N, within 3%.
In no step may a force leave its bounds, or the floor pull. Solving pressure and contact in turn must fail.`,
  graph: 'loaded-slab',
  set: { stacked: true },
  cases: [
    { name: '2D', slow: true },
    { name: 'Pressure, then contact', edit: inOrder('pressure-first'), mustFail: [FORCE], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    const isMonolithic = simulation.graph.nodes.couple.group === 'monolithic-coupling';
    const faults: number[] = [];
    while (simulation.frame < 60) {
      if (isMonolithic) faults.push(largest(await excesses(simulation)));
      await simulation.advance();
      faults.push(largest((await readSlab(simulation)).below.map(([, y]) => Math.min(y, 0))));
    }
    const { below, above } = await readSlab(simulation);
    const rigid = await simulation.read<RigidBodies>('end.rigid');
    const [, upwards] = await rigid.download(rigid.value.points.support);
    return {
      figures: {
        [FORCE]: within(lift(below) / 5849, 1, 0.03),
        'The force between the slabs, over the weight': within(
          (sum(Array.from(upwards)) - lift(above)) / 5579,
          1,
          0.03,
        ),
        'Worst breach of a bound': { value: largest(faults), max: 0, unit: 'N' },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
