import { type Check, largest, sum } from '../harness/check.ts';
import { JACOBI, LAPLACIAN, solvedFaces, spinAt } from './solved.ts';

const BALL = { dim: 3, resolution: 32 };
const rigid = (face) => [1, 0, 0][face.axis] + 2 * spinAt(face);
const strain = ({ position: [x, y], axis }) => [x - 0.5, 0.5 - y, 0][axis];

export default {
  title: 'Spin survives, strain does not',
  about: `A free disc or ball of radius 0.3 m and 10⁶ Pa s drifts, spins and strains. After one step of 0.01 s it must move rigidly,
within 0.003 m/s on every face that holds liquid, and keep both momenta to 0.1%. A Laplacian for each component stops the spin.`,
  graph: 'viscous-spin',
  cases: [
    { name: '64²' },
    { name: '64², Jacobi', set: JACOBI, slow: true },
    { name: '32³', set: BALL },
    { name: '64², Laplacian', set: LAPLACIAN, mustFail: ['Error', 'Angular momentum lost'] },
    {
      name: '32³, Laplacian',
      set: { ...BALL, ...LAPLACIAN },
      mustFail: ['Error', 'Angular momentum lost'],
      slow: true,
    },
  ],
  async measure(start) {
    const { faces, iterations } = await solvedFaces(await start());
    const wet = faces.filter(({ liquid }) => liquid > 0);
    const lost = (motion) => {
      const momentum = (velocity) => sum(wet.map((face) => face.liquid * velocity(face) * motion(face)));
      return Math.abs(1 - momentum(({ value }) => value) / momentum((face) => rigid(face) + strain(face)));
    };
    return {
      figures: {
        Error: { value: largest(wet.map((face) => face.value - rigid(face))), unit: 'm/s', max: 3e-3 },
        'Momentum lost': { value: lost(({ axis }) => Number(axis === 0)), max: 1e-3 },
        'Angular momentum lost': { value: lost(spinAt), max: 1e-3 },
        Iterations: iterations,
      },
    };
  },
} satisfies Check;
