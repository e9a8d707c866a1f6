import { ActiveSetWire } from '../../src/data/constraints.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { constraintsInput, energyInput, gradientInput, OPTIMIZATION_PAPER, stateInput } from '../energy/sockets.ts';
import { sumOf } from '../energy/terms.ts';
import { boundsOn, CONTACT, CONTACTS_HERE } from './bounds.ts';

export default defineNode({
  type: 'active-set',
  label: 'Active Set',
  help: 'Holds the contacts that touch and are pressed in. The others are free to leave.',
  equation: String.raw`\text{held if } n \cdot x = \ell \text{ and } \kappa > 0
    \kappa = \underset{\kappa \ge 0}{\text{argmin}} \; \| g - N \kappa \|`,
  citation: OPTIMIZATION_PAPER,
  inputs: { energy: energyInput(), state: stateInput, gradient: gradientInput, constraints: constraintsInput },
  outputs: { active: socket(ActiveSetWire, 'The directions that the next Newton step may not take.') },
  build(recorder, { energy, state, gradient, constraints }) {
    const expression = `${CONTACT}::held_by(${CONTACTS_HERE}, ${CONTACT}::pressed(${CONTACTS_HERE}, x, g, d))`;
    const diagonal = sumOf(recorder, energy).diagonal(state);
    const held = Object.entries(boundsOn(recorder, energy, state, constraints)).map(([name, contacts]) => [
      name,
      recorder.compute(contacts.normals.type, expression, {
        x: state.blocks[name],
        g: gradient.blocks[name],
        d: diagonal.blocks[name],
        ...contacts,
      }),
    ]);
    return { active: { kind: 'ActiveSet' as const, held: Object.fromEntries(held) } };
  },
});
