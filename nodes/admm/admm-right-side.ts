import { NodeFieldWire } from '../../src/data/fields.ts';
import { LinearSystemWire, type Unknowns } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { nodesOf, onNodes } from '../energy/terms.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { RUBBER_PAPER } from '../materials/material.ts';
import { mapEntries, systemInput } from '../solver/vectors.ts';
import { checkBelongs, imbalanceOf, splittingInput } from './branches.ts';
import { TargetsWire } from './wires.ts';

export default defineNode({
  type: 'admm-right-side',
  label: 'ADMM Right Side',
  help: "The global step's right-hand side. The unknown is the change of velocity, which spares single precision a cancellation.",
  equation: String.raw`(A \, \delta v)_i = m_i (v_i^* - v_i) + \Delta t \sum V^0 k \, (H + u - F(v)) \, q_i`,
  citation: RUBBER_PAPER,
  inputs: {
    splitting: splittingInput,
    targets: socket(TargetsWire, 'From ADMM Local Step.'),
    system: systemInput('diagonal'),
    mass: socket(NodeFieldWire, 'From P2G.', { unit: 'kg' }),
    predicted: nodeVelocityInput('v*: after gravity, with no stress and no contact.'),
    velocity: nodeVelocityInput('From the iteration before.'),
  },
  outputs: {
    system: socket(LinearSystemWire, 'With no contacts yet: for ADMM Contacts.'),
    trial: nodeVelocityInput('Where each node would go if its neighbours stayed. For Grid Collide.'),
  },
  build(recorder, { splitting, targets, system, mass, predicted, velocity }) {
    checkBelongs(splitting, targets);
    const { domain } = splitting;
    const rhs = onNodes(domain, imbalanceOf(recorder, splitting, targets.stress, { mass, predicted, velocity }));
    const operands = { v: onNodes(domain, velocity.values), rhs, d: system.diagonal as Unknowns };
    const trial = mapEntries(recorder, 'select(v, v + rhs / d, d.x > 0.0)', operands);
    return { system: { ...system, rhs }, trial: { ...velocity, values: nodesOf(trial) } };
  },
});
