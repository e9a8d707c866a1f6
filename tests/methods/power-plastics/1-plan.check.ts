import { type Check, largest } from '../harness/check.ts';
import { readParticles, readSmall } from '../harness/read.ts';
import { PLAN_WIRES, planOf } from './plan.ts';

/** Of the graph's affine flow, by rows. */
const GRADIENT = [
  [0.5, -1, 0.25],
  [2, 0.75, -0.5],
  [-0.25, 1, 1.5],
];
const FLOWS = ['uniform.particles', 'radial.particles', 'affine.particles'];
const SPATIAL = { dim: 3, resolution: 16 };

export default {
  title: 'The transport plan',
  about: `One particle lies at random in each of 32² or 16³ cells of a full box, and the transport grid is twice as fine. Sinkhorn runs to 1e-3.
The plan is rebuilt in doubles from the cells' scalings, and must fill every cell to within 1%. Through G2P, the weights must sum to 1, reproduce that plan's centroid, and give an affine velocity its gradient.
With no iteration the weights are normalised Gaussians, which fill the cells unevenly.`,
  graph: 'power-box',
  set: { tolerance: 1e-3 },
  cases: [
    { name: '2D' },
    { name: '3D', set: SPATIAL, slow: true },
    { name: '2D, normalised Gaussians', set: { maxIterations: 0 }, mustFail: ['Error of fill'] },
    {
      name: '3D, normalised Gaussians',
      set: { ...SPATIAL, maxIterations: 0 },
      mustFail: ['Error of fill'],
      slow: true,
    },
  ],
  async measure(start) {
    const simulation = await start({ watch: [...PLAN_WIRES, ...FLOWS] });
    const { fill, centroids } = await planOf(simulation);
    const [uniform, radial, affine] = [
      await readParticles(simulation, FLOWS[0]),
      await readParticles(simulation, FLOWS[1]),
      await readParticles(simulation, FLOWS[2]),
    ];
    const sums = uniform.flatMap(({ velocity }) => velocity.map((value) => value - 1));
    const offsets = radial.flatMap(({ velocity }, p) => velocity.map((value, axis) => value - centroids[p][axis]));
    const slopes = affine.flatMap((particle) =>
      particle.affine.flatMap((row, a) => row.map((value, b) => value - GRADIENT[a][b])),
    );
    return {
      figures: {
        'Error of fill': { value: 100 * largest(fill.map((share) => share - 1)), unit: '%', max: 1 },
        'Error of Σ w': { value: largest(sums), max: 1e-5 },
        'Error of Σ w x': { value: largest(offsets), unit: 'm', max: 1e-5 },
        'Error of the gradient': { value: largest(slopes), unit: '1/s', max: 1e-3 },
        Iterations: { value: (await readSmall(simulation, 'plan.iterations'))[0], max: 1999 },
      },
    };
  },
} satisfies Check;
