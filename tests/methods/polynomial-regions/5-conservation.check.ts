import { type Check, largest, sum } from '../harness/check.ts';
import { readCells } from '../harness/read.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { divergences, regionsOf, UNREDUCED } from './reduced.ts';

const BALL = { dim: 3, resolution: 32, 'solve.tile': 12, 'solve.surfaceBand': 1 };
const boundary = (editor) => editor.inside('solve').set('fit.faces', 'boundary');
const mustFail = ['Change in mean velocity'];

export default {
  title: 'Conservation',
  about: `A free, stirred disc or ball keeps its momentum and spin, loses energy, and is left with no divergence, in regions too.
A fit to the regions' boundaries alone, as in Panuelos 2021, changes its momentum. At 32³ the bound on the mean velocity is 3e-4, since the solve
with no region is also above 1e-4 there: Stokes Apply leaves the faces of cells with no pressure as they were.`,
  graph: 'polynomial-blob',
  set: { 'solve.tolerance': 1e-5 },
  cases: [
    { name: '64²' },
    { name: '64², pressure and stress', set: JACOBI, slow: true },
    { name: '32³', set: BALL, slow: true },
    { name: '32³, pressure and stress', set: { ...BALL, ...JACOBI }, slow: true },
    { name: '32³, no region', set: { ...BALL, ...UNREDUCED }, mustFail: ['Regions'], mustHold: mustFail, slow: true },
    { name: '64², fitted on the boundary', edit: boundary, mustFail, slow: true },
    { name: '32³, fitted on the boundary', set: BALL, edit: boundary, mustFail, slow: true },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    const [before, after] = [
      await solvedFaces(simulation, 'start.field'),
      await solvedFaces(simulation, 'solve.velocity'),
    ];
    const mean = ({ faces }, weight) =>
      (dim * sum(faces.map((face) => face.liquid * face.value * weight(face)))) /
      sum(faces.map(({ liquid }) => liquid));
    const change = (weight) => mean(after, weight) - mean(before, weight);
    const axes = [0, 1, 2].slice(0, dim);
    const spin =
      (a, b) =>
      ({ axis, position }) =>
        axis === a ? 0.5 - position[b] : axis === b ? position[a] - 0.5 : 0;
    const energy = (state) => mean(state, ({ value }) => value);
    const wet = (await readCells(simulation, 'liquid.levelSet')).cells.filter(({ value }) => value < -after.domain.dx);
    return {
      figures: {
        'Change in mean velocity': {
          value: largest(axes.map((a) => change(({ axis }) => Number(axis === a)))),
          unit: 'm/s',
          max: dim === 2 ? 1e-4 : 3e-4,
        },
        'Change in spin': { value: largest(axes.map((a) => change(spin(a, (a + 1) % dim)))), unit: 'm²/s', max: 1e-4 },
        'Share of energy left': { value: energy(after) / energy(before), max: 1 },
        'Divergence times Δx': { value: largest(divergences(after.faces, wet)), unit: 'm/s', max: 1e-3 },
        Regions: await regionsOf(simulation),
        Iterations: after.iterations,
      },
    };
  },
} satisfies Check;
