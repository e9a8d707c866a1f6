import { type Check, sum, within } from '../harness/check.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { AFFINE, regionsOf, UNREDUCED } from './reduced.ts';

const SQUARE = {
  dim: 3,
  resolution: 32,
  tip: 0.9,
  thickness: 0.4,
  'solve.tile': 12,
  'solve.surfaceBand': 1,
  'solve.solidBand': 1,
};
const mustFail = ['Tip speed'];
const split = (editor) => editor.replace('solve', { type: 'group', group: 'polynomial-viscosity', version: 1 });

async function tipSpeed(simulation, tip) {
  const { faces, domain, iterations } = await solvedFaces(simulation, 'solve.velocity');
  const end = faces.filter(
    ({ axis, position: [x], liquid }) => axis === 1 && liquid > 0.5 && x > tip - 1.5 * domain.dx,
  );
  return { speed: -sum(end.map(({ value }) => value)) / end.length, iterations };
}

export default {
  title: 'Cantilever',
  about: `A beam of 10⁵ Pa s begins to fall. Its tip must move as it does with no region, within 1.5% in 2D and 2% in 3D.
Tiles and seams are 16 and 2 in 2D, and 12 and 2 in 3D. Affine tiles cannot bend, and hold it back.`,
  graph: 'polynomial-cantilever',
  cases: [
    { name: '64²' },
    { name: '64², pressure and stress', set: JACOBI },
    { name: '64², split solve', edit: split, slow: true },
    { name: '32³', set: SQUARE, slow: true },
    { name: '32³, pressure and stress', set: { ...SQUARE, ...JACOBI }, slow: true },
    { name: '32³, split solve', set: SQUARE, edit: split, slow: true },
    { name: '64², affine', set: AFFINE, mustFail },
    { name: '32³, affine', set: { ...SQUARE, ...AFFINE }, mustFail, slow: true },
  ],
  async measure(start, { dim = 2, tip = 0.85 }) {
    const simulation = await start();
    const { speed, iterations } = await tipSpeed(simulation, tip);
    const full = await tipSpeed(await start({ set: UNREDUCED }), tip);
    return {
      figures: {
        'Tip speed': within(speed, full.speed, (dim === 2 ? 0.015 : 0.02) * full.speed, 'm/s'),
        Regions: await regionsOf(simulation),
        Iterations: iterations,
        'Iterations with no region': full.iterations,
      },
    };
  },
} satisfies Check;
