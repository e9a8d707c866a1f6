import { type Check, within } from '../harness/check.ts';
import { solveThenFit } from './faults.ts';
import { compareFlows, faceMasses, largestOutflow, someRegions } from './measures.ts';

/** By a separate program in doubles. */
const ERRORS = { 2: { single: 0.89, 32: 0.242, 16: 0.061, 8: 0.014 }, 3: { 8: 0.056 } };
const DEEP = { dim: 3, resolution: 48 };
const COUNTED = { tile: 16, preconditioner: 'jacobi' };

export default {
  title: 'Tiles converge',
  about: `Water at rest under y = 0.75 + 0.05 cos 2πx takes one step. The mass-weighted L2 error against the plain solve must fall with the tile,
within 25% of what a separate program in doubles gives. The kinetic energy may not exceed the plain solve's, and no cell may keep more than 0.001 of the largest divergence.
Tiles of 16 must leave at most a quarter of the unknowns, counting 5 a region, and take at most 0.7 of the Jacobi iterations.`,
  graph: 'affine-regions/tiled-wave',
  cases: [
    { name: '128², one region', set: { tiled: false }, slow: true },
    { name: '128², tiles of 32', set: { tile: 32 }, slow: true },
    { name: '128², tiles of 16, Jacobi', set: COUNTED },
    { name: '128², tiles of 8', slow: true },
    { name: '48³, tiles of 8', set: DEEP, slow: true },
    {
      name: '128², tiles of 16, plain solve and then a fit',
      set: COUNTED,
      edit: solveThenFit,
      mustFail: ['Unknowns', 'Divergence left'],
      slow: true,
    },
    {
      name: '48³, plain solve and then a fit',
      set: DEEP,
      edit: solveThenFit,
      mustFail: ['Divergence left'],
      slow: true,
    },
  ],
  async measure(start, { dim = 2, tile = 8, tiled = true, preconditioner }) {
    const simulation = await start({ watch: ['project.velocity', 'plain.velocity'] });
    const { regions, iterations, plainIterations } = await simulation.probes();
    const masses = await faceMasses(simulation, { liquid: 'liquid.levelSet' });
    const { error, energy } = await compareFlows(simulation, masses, 'project.velocity', 'plain.velocity');
    const [before, after] = [
      await largestOutflow(simulation, 'gravity.velocity'),
      await largestOutflow(simulation, 'project.velocity'),
    ];
    const expected = ERRORS[dim][tiled ? tile : 'single'];
    const counts = async () => {
      const solve = simulation.wires.has('project/whole/solve.solution') ? 'project/whole/solve' : 'project/solve';
      const reading = await simulation.read(`${solve}.solution`);
      const { set } = reading.value.blocks.cells;
      const rows = set.listed ? reading.single(set.count)[0] : after.cells;
      return {
        Unknowns: { value: (100 * (rows + 5 * regions)) / after.cells, unit: '%', max: 25 },
        'Iterations / plain': { value: iterations / plainIterations, max: 0.7 },
      };
    };
    return {
      figures: {
        ...someRegions(regions),
        Error: within(error, expected, 0.25 * expected),
        'Energy / plain': { value: energy, max: 1 },
        'Divergence left': { value: after.outflow / before.outflow, max: 1e-3 },
        ...(preconditioner === 'jacobi' && (await counts())),
      },
    };
  },
} satisfies Check;
