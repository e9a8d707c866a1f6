import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { elasticInputs, elasticTerm } from './elastic-term.ts';
import { energyOutput, otherTermsInput } from './sockets.ts';
import { withTerm } from './terms.ts';

export default defineNode({
  type: 'elastic-energy',
  label: 'Elastic Energy',
  help: "The energy stored in the particles, as a function of the nodes' displacement. Relaxation and viscosity act within it, and plasticity after the solve.",
  equation: String.raw`E(x) = \sum_p V_p^0 \, \psi(\hat F_p)
    \hat F_p = \Big(I + \sum_i x_i \nabla w_{ip}^T\Big) F_p`,
  citation: MPM_THESIS,
  inputs: {
    ...elasticInputs,
    energy: otherTermsInput,
    dt: optional(NumberWire, 'For a material that depends on its rate of strain, if the other terms have no inertia.', {
      unit: 's',
    }),
  },
  outputs: energyOutput,
  build(recorder, values) {
    const { energy, weights, dt } = values;
    const term = elasticTerm(recorder, values, energy?.inertia?.moving ?? dt?.value);
    return { energy: withTerm(energy, term, weights.domain) };
  },
});
