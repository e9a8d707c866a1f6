import type { Simulation } from '../../../src/eval/simulation.ts';
import { largestEntry, matrix, plus } from '../../support/continuum.ts';
import { type Check, mean, sum, within } from '../harness/check.ts';
import { readNodes, readParticles, readSmall } from '../harness/read.ts';
import type { Start } from '../harness/scene.ts';

const STRETCH = { dim: 3, first: [0.2, 0, 0], second: [0, -0.1, 0], third: [0.5, 0, 0] };
const STRESS = [
  [1.66154, 0, 0],
  [0, 2.6, 0],
  [0.69231, 0, 0],
];
const FLOW = { dim: 2, first: [0.5, -2, 0], second: [1, -0.25, 0] };
const MERGED = [
  [1.04613, -2],
  [2.09227, -0.25],
];

/** The nodes' values are P ∇w, so their first moment is P. */
async function stressIn(simulation: Simulation, path: string): Promise<number[][]> {
  const { nodes } = await readNodes(simulation, path);
  return matrix(3, (i, j) => sum(nodes[i].map(({ value, position }) => value * (position[j] - 0.5))));
}

async function derivatives(start: Start) {
  const at = (scale: number) =>
    start({ set: { scale }, watch: ['gradient.gradient', 'gradient.value', 'product.product'] });
  const [below, here, above] = [await at(0.95), await at(1), await at(1.05)];
  const difference = plus(await stressIn(above, 'gradient.gradient'), await stressIn(below, 'gradient.gradient'), -1);
  const error = plus(difference, await stressIn(here, 'product.product'), -0.1);
  return {
    Energy: within((await readSmall(here, 'gradient.value'))[0], 2.34, 1e-4, 'J'),
    'Error of P': { value: largestEntry(plus(await stressIn(here, 'gradient.gradient'), STRESS, -1)), max: 1e-4 },
    'Error of dP': { value: largestEntry(error) / largestEntry(difference), max: 0.01 },
  };
}

export default {
  title: 'One sample',
  about: `With k = 2, dA = (0, 0, 1) and F = [[1.2, 0, 0], [0, 0.9, 0], [0.5, 0, 1]], the energy is 2.34, the stress is P₁₁ = 1.66154, P₂₂ = 2.6 and P₃₁ = 0.69231, and the exact Hessian
matches a central difference. A particle with a sample 0.02 away, in the flow [[0.5, −2], [1, −0.25]] x, merges to C = [[1.04613, −2], [2.09227, −0.25]]. All are analytic.`,
  graph: 'tense-point',
  cases: [
    { name: 'Stress', set: STRETCH, slow: true },
    {
      name: 'Stress, definite Hessian',
      set: { ...STRETCH, 'surface.stiffness': 'definite' },
      mustFail: ['Error of dP'],
      mustHold: ['Error of P'],
      slow: true,
    },
    { name: 'Merge', set: FLOW },
    { name: "Mean of the members' C", set: FLOW, mustFail: ['Error of C'] },
  ],
  async measure(start, { dim }, { mustFail }) {
    if (dim === 3) return { figures: await derivatives(start) };
    const simulation = await start({ watch: ['merge.particles', 'g2p.particles'] });
    const particles = await readParticles(simulation, mustFail ? 'g2p.particles' : 'merge.particles');
    const affine = matrix(2, (i, j) => mean(particles.map((particle) => particle.affine[i][j])));
    return { figures: { 'Error of C': { value: largestEntry(plus(affine, MERGED, -1)), max: 1e-4 } } };
  },
} satisfies Check;
