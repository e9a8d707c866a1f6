import { numbersOf } from '../../support/running.ts';
import { type Check, largest, within } from '../harness/check.ts';
import { readCells, readFaces } from '../harness/read.ts';
import { divergences } from './reduced.ts';

const mustFail = ['Round trip', 'Rank'];

export default {
  title: 'The basis',
  about: `A region of 3 cells a side has 9 independent fields in 2D and 26 in 3D, so a divergence-free quadratic comes back from a fit.
One that is 2 cells wide goes back to the grid. Errors are shares of the largest speed.`,
  graph: 'polynomial-basis',
  cases: [
    { name: '3²' },
    { name: '2 x 3', set: { width: 2 } },
    { name: '3³', set: { dim: 3 }, slow: true },
    { name: '2 x 3 x 3', set: { dim: 3, width: 2 }, slow: true },
    { name: '3², affine', set: { degree: 1 }, mustFail, slow: true },
    { name: '3³, affine', set: { dim: 3, degree: 1 }, mustFail, slow: true },
  ],
  async measure(start, { dim = 2, width = 3 }) {
    const simulation = await start({ watch: ['fit.amounts'] });
    const faces = async (path) =>
      (await readFaces(simulation, path)).faces.flatMap((list, axis) => list.map((face) => ({ ...face, axis })));
    const [given, fitted] = [await faces('start.field'), await faces('fit.velocity')];
    const inside = (await readCells(simulation, 'mask.field')).cells.filter(({ value }) => value);
    const touched = given.filter(({ site }) => inside.some((cell) => String(cell.site) === String(site)));
    const speed = largest(touched.map(({ value }) => value));
    const [amounts] = Object.values(await numbersOf(await simulation.read('fit.amounts')));
    return {
      figures: {
        Regions: within((await simulation.probes()).regions, Number(width > 2), 0),
        Rank: within(amounts.filter((amount) => amount !== 0).length, width > 2 ? [9, 26][dim - 2] : 0, 0),
        'Round trip': { value: largest(given.map(({ value }, face) => value - fitted[face].value)) / speed, max: 1e-4 },
        Divergence: { value: largest(divergences(fitted, inside)) / speed, max: 1e-5 },
      },
    };
  },
} satisfies Check;
