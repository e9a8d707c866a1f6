import type { Check } from '../harness/check.ts';
import { readNodes, readSmall } from '../harness/read.ts';
import { PLAN_WIRES } from './plan.ts';

const SPATIAL = { dim: 3, resolution: 16 };

export default {
  title: 'One big bubble',
  about: `Figure 6 of Qu et al. 2023: in a full box of 32² or 16³ particles on a lattice, one particle takes the place of the 64 in the middle.
The plan must converge to 1e-2 within 100 iterations, and P2G must give that particle's momentum to more than 64 nodes. With one ε for all sizes the plan does not converge in that many, and B-splines reach 9 nodes.`,
  graph: 'power-box',
  set: { bubble: true, maxIterations: 300, 'large.velocity': [1, 0, 0] },
  cases: [
    { name: '2D' },
    { name: '3D', set: SPATIAL, slow: true },
    { name: '2D, one ε', set: { 'plan.adaptive': false }, mustFail: ['Iterations'] },
    { name: '3D, one ε', set: { ...SPATIAL, 'plan.adaptive': false }, mustFail: ['Iterations'], slow: true },
    { name: '2D, B-splines', set: { weights: 'spline' }, mustFail: ['Nodes reached'], slow: true },
  ],
  async measure(start) {
    const simulation = await start({ watch: [...PLAN_WIRES, 'step/p2g.velocity'] });
    const { nodes } = await readNodes(simulation, 'step/p2g.velocity');
    return {
      figures: {
        Iterations: { value: (await readSmall(simulation, 'plan.iterations'))[0], max: 100 },
        'Nodes reached': { value: nodes[0].filter(({ value }) => value > 0).length, min: 65 },
      },
    };
  },
} satisfies Check;
