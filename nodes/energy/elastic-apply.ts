import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { freePart, heldInput, heldOnNodes } from '../contact/bounds.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { mapEntries } from '../solver/vectors.ts';
import { nodesOf, onNodes } from './terms.ts';

export default defineNode({
  type: 'elastic-apply',
  label: 'Elastic Apply',
  help: "The velocity that solves Elastic Assemble's system, with the held components put back.",
  equation: String.raw`v = x + H v^*
    H = \text{the projector on what is held}`,
  citation: 'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015',
  inputs: {
    velocity: nodeVelocityInput('The same as for Elastic Assemble.'),
    held: heldInput,
    solution: socket(UnknownsWire, 'From Linear Solve.'),
  },
  outputs: { velocity: nodeVelocityInput('At the end of the step.') },
  build(recorder, { velocity, held, solution }) {
    const v = onNodes(velocity.domain, velocity.values);
    const free = freePart(recorder, heldOnNodes(held), v);
    const values = nodesOf(mapEntries(recorder, 'solution + (v - free)', { solution, v, free }));
    return { velocity: { ...velocity, values } };
  },
});
