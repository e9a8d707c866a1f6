import { own } from '../../src/data/code.ts';
import type { Data, ElementType } from '../../src/data/data.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { freePart, heldInput, heldOnNodes } from '../contact/bounds.ts';
import { elasticInputs } from '../energy/elastic-term.ts';
import { inverseOf, massOnNodes, onNodes } from '../energy/terms.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { squaredNorm } from '../solver/vectors.ts';
import { BRANCH, branchesIn, imbalanceOf, stepOf } from './branches.ts';

export default defineNode({
  type: 'step-residual',
  label: 'Step Residual',
  keywords: 'admm convergence backward euler',
  help: 'How far a velocity is from the backward Euler step, with the stress taken after the return mapping. Friction on a node that slides counts as imbalance.',
  equation: String.raw`r_i = m_i (v_i - v_i^*) + \Delta t \sum V^0 P(Z(F(v))) \, F^{nT} \nabla w_{ip}
    \sqrt{\sum_i \|r_i\|^2 / m_i}`,
  citation: RUBBER_PAPER,
  inputs: {
    ...elasticInputs,
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    predicted: nodeVelocityInput('v*: after gravity, with no stress and no contact.'),
    velocity: nodeVelocityInput('The one to judge, from any integrator.'),
    dt: dtInput,
    held: heldInput,
  },
  outputs: { residual: socket(NumberWire, 'Over the directions that are not held, in the root of a joule.') },
  build(recorder, { particles, material, weights, mass, predicted, velocity, dt, held }) {
    const stepping = { particles, material, weights, dt: dt.value };
    const step = stepOf(recorder, stepping, velocity.values);
    let stress: Data | ElementType = step.type;
    for (const { args } of branchesIn(recorder, stepping)) {
      const kernel = { module: BRANCH, entry: 'true_stress', over: particles, args: { ...args, step: own(step) } };
      stress = recorder.kernel({ ...kernel, write: { stress } }).stress as Data;
    }
    const imbalance = imbalanceOf(recorder, stepping, stress as Data, { mass, predicted, velocity });
    const free = freePart(recorder, heldOnNodes(held), onNodes(weights.domain, imbalance));
    const squared = squaredNorm(recorder, free, inverseOf(recorder, massOnNodes(mass)));
    return { residual: numberOf(recorder.compute('f32', 'sqrt(squared)', { squared })) };
  },
});
