import type { EdgeField } from '../../../src/data/fields.ts';
import { type Check, type Figure, largest, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { cellularFlow, norm } from './fields.ts';

const ERRORS = { 2: { 32: 1.82e-2, 64: 4.59e-3, 128: 1.15e-3 }, 3: { 16: 7.09e-2, 32: 1.82e-2 } };
const LARGEST_POTENTIAL = 0.1065;

export default {
  title: 'Second order',
  about: `The flows of equations 33 and 34 are recovered and sampled at over 20,000 random points, as in figures 10 and 11. The relative L2 error must be within 10% of a CPU prototype's,
which falls fourfold with each halving of the cell. In 3D the largest x component of the potential shows that the gauge is smooth. Sweeping's is not, and its error is larger.`,
  graph: 'cellular-flow',
  cases: [
    ...Object.entries(ERRORS).flatMap(([dim, errors]) =>
      Object.keys(errors).map((n) => ({
        name: `${n}${dim === '2' ? '²' : '³'}`,
        set: { dim: Number(dim), resolution: Number(n) },
      })),
    ),
    {
      name: '32³, sweep',
      set: { dim: 3, resolution: 32, recovery: 'sweep' },
      mustFail: ['Error', 'Largest potential'],
    },
  ],
  async measure(start, { dim, resolution }) {
    const simulation = await start({ watch: ['sampled.particles', 'potential.value'] });
    const points = await readParticles(simulation, 'sampled.particles');
    const exact = points.flatMap(({ position }) => cellularFlow(position));
    const error = norm(points.flatMap(({ velocity }) => velocity).map((u, i) => u - exact[i])) / norm(exact);
    const expected = ERRORS[Number(dim)][resolution];
    const figures: Record<string, Figure> = { Error: within(error, expected, 0.1 * expected) };
    if (dim === 3 && resolution === 32) {
      const potential = await simulation.read<EdgeField>('potential.value');
      const [x] = await potential.download(potential.value.values);
      figures['Largest potential'] = within(largest([...x]), LARGEST_POTENTIAL, 0.03 * LARGEST_POTENTIAL, 'm²/s');
    }
    return { figures };
  },
} satisfies Check;
