import { defineNode } from '../../src/eval/node.ts';
import { MPM_THESIS } from '../materials/material.ts';
import { elasticInputs, elasticTerm } from './elastic-term.ts';
import { energyOutput, otherTermsInput } from './sockets.ts';
import { withTerm } from './terms.ts';

export default defineNode({
  type: 'elastic-energy',
  label: 'Elastic Energy',
  help: "The energy stored in the particles, as a function of the nodes' displacement. Plasticity comes after the solve.",
  equation: String.raw`E(x) = \sum_p V_p^0 \, \psi(\hat F_p)
    \hat F_p = \Big(I + \sum_i x_i \nabla w_{ip}^T\Big) F_p`,
  citation: MPM_THESIS,
  inputs: { ...elasticInputs, energy: otherTermsInput },
  outputs: energyOutput,
  build: (recorder, values) => ({
    energy: withTerm(values.energy, elasticTerm(recorder, values), values.weights.domain),
  }),
});
