import { type Check, mean, within } from '../harness/check.ts';
import { JACOBI, solvedFaces } from '../variational-viscosity/solved.ts';
import { split } from './split.ts';

const ROD = { dim: 3, resolution: 32, radius: 0.1 };

export default {
  title: 'Hanging thread',
  about: `A sheet 0.1 m wide, or a rod of radius 0.1 m, hangs 0.7 m from a solid, at 10⁴ Pa s. After a step of 0.01 s its tip must
move as a slender thread's does, whose resistance to stretching is 4μ in 2D and 3μ in 3D. The split solve gives 2μ.`,
  graph: 'hanging-thread',
  cases: [
    { name: '64²', slow: true },
    { name: '64², pressure-stress form', set: JACOBI, slow: true },
    { name: '32³', set: ROD },
    { name: '32³, pressure-stress form', set: { ...ROD, ...JACOBI }, slow: true },
    { name: '64², split', edit: split, mustFail: ['Tip speed'], slow: true },
    { name: '32³, split', set: ROD, edit: split, mustFail: ['Tip speed'], slow: true },
  ],
  async measure(start, { dim }) {
    const { faces, domain, iterations } = await solvedFaces(await start(), 'solve.velocity');
    const reach = Math.sqrt(((dim === 3 ? 3 : 4) * 1e4 * 0.01) / 1000);
    const exact = 9.81 * 0.01 * (1 - 1 / Math.cosh(0.7 / reach));
    const tip = faces.filter(
      ({ axis, liquid, position }) => axis === 1 && liquid > 0.5 && position[1] < 0.2 + domain.dx,
    );
    const speed = -mean(tip.map(({ value }) => value));
    return {
      figures: { 'Tip speed': within(speed, exact, (dim === 3 ? 0.05 : 0.03) * exact, 'm/s'), Iterations: iterations },
    };
  },
} satisfies Check;
