import { defineNode, structural } from '../../src/eval/node.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { APIC_PAPER } from './weights.ts';

export default defineNode({
  type: 'grid-motion',
  label: 'Grid Motion',
  help: 'The mean velocity with which nodes move over a step. They move only on paper: it is the particles that follow.',
  equation: String.raw`u_i = \lambda v_i + (1 - \lambda) \, v_i'`,
  citation: APIC_PAPER,
  inputs: { before: nodeVelocityInput('From P2G.'), after: nodeVelocityInput('At the end of the step.') },
  params: {
    lambda: structural.number(
      0,
      'The share of the old velocity: 0 for symplectic and backward Euler, 0.5 for the midpoint rule.',
      { min: 0, max: 1 },
    ),
  },
  outputs: { motion: nodeVelocityInput('For G2P, Update Deformation and Advect.') },
  build(recorder, { before, after, lambda }) {
    if (lambda === 0) return { motion: after };
    const args = { after: after.values, before: onSitesOf(recorder, after.values, before.values), lambda };
    return { motion: { ...after, values: recorder.compute(after.values.type, 'mix(after, before, lambda)', args) } };
  },
});
