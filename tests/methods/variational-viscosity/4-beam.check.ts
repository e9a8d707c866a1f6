import { type Check, sum, within } from '../harness/check.ts';
import { JACOBI, LAPLACIAN, solvedFaces, WHOLE_CELLS } from './solved.ts';

const SQUARE = { dim: 3, resolution: 32, span: 0.75, thickness: 0.25 };
const mustFail = ['Tip speed'];

export default {
  title: 'A beam bends',
  about: `A beam of 10⁶ Pa s sticks out of a no-slip wall. Under gravity it must sink as Timoshenko's beam does, with a modulus of
twice the viscosity. The mean speed of its last column of cells must be within 8%. The Laplacian only shears.`,
  graph: 'bending-beam',
  cases: [
    { name: '64²' },
    { name: '64², counting 4² samples', set: { 'solve.rule': 'count', 'solve.samples': 4 }, slow: true },
    { name: '64², Jacobi', set: JACOBI, slow: true },
    { name: '32³', set: SQUARE, slow: true },
    { name: '64², Laplacian', set: LAPLACIAN, mustFail, slow: true },
    { name: '32³, Laplacian', set: { ...SQUARE, ...LAPLACIAN }, mustFail, slow: true },
    { name: '64², weights of 0 or 1', set: WHOLE_CELLS, mustFail },
  ],
  async measure(start, { span: l = 0.5, thickness: h = 0.11 }) {
    const { faces, domain, iterations } = await solvedFaces(await start());
    const x = l - domain.dx / 2;
    const exact =
      ((1000 * 9.81) / 1e6) * ((x * x * (6 * l * l - 4 * l * x + x * x)) / (4 * h * h) + 1.2 * (l * x - (x * x) / 2));
    const tip = faces.filter(({ axis, position }) => axis === 1 && Math.abs(position[0] - x) < domain.dx / 2);
    const speed = -sum(tip.map(({ value, liquid }) => value * liquid)) / sum(tip.map(({ liquid }) => liquid));
    return { figures: { 'Tip speed': within(speed, exact, 0.08 * exact, 'm/s'), Iterations: iterations } };
  },
} satisfies Check;
