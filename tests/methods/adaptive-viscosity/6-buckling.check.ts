import { type Check, largest } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { follow } from '../harness/scene.ts';
import regular from '../variational-viscosity/5-buckling.check.ts';

const CELL = 1 / 64;
const [EARLY, LAST] = [20, 300];

export default {
  title: 'A jet buckles, and its pile coarsens',
  about: `The regular solve's check of \`buckling-jet\`, with a tree in its place. The jet must swing over 3 cells from the axis, and change side twice.
It is too thin for coarse cells while it falls. After 3 s they must cover 50 cells of the pile, which a tree of one level cannot.`,
  graph: 'buckling-jet',
  set: { fps: 100, solver: 'octree' },
  cases: [
    { name: 'Goldade', slow: true },
    { name: 'Wang', set: { solver: 'quadtree' }, slow: true },
    { name: 'One level', set: { 'liquid.levels': 1 }, mustFail: ['Coarse at 3 s'], mustHold: ['Swing'], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['liquid.leaves'] });
    const coarseCells = async () =>
      (await readCells(simulation, 'liquid.leaves')).cells.filter(({ value }) => value >= 2).length;
    const falling = await follow(simulation, 'swing', EARLY);
    const early = await coarseCells();
    const swings = [...falling, ...(await follow(simulation, 'swing', LAST)).slice(1)];
    const curve = swings.map(([time, x]): [number, number] => [time, x / CELL]);
    const sides = curve.filter(([, x]) => Math.abs(x) > 1).map(([, x]) => Math.sign(x));
    return {
      figures: {
        Swing: { value: largest(curve.map(([, x]) => x)), unit: 'cells', min: 3 },
        'Changes of side': { value: sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length, min: 2 },
        'Coarse at 0.2 s': { value: early, unit: 'cells', max: 0 },
        'Coarse at 3 s': { value: await coarseCells(), unit: 'cells', min: 50 },
      },
      curve,
    };
  },
  plot: regular.plot,
} satisfies Check;
