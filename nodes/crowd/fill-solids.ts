import { defineNode } from '../../src/eval/node.ts';
import { openInput, velocityInput } from '../grid/sockets.ts';
import { CROWD_THESIS } from './thesis.ts';

export default defineNode({
  type: 'fill-solids',
  label: 'Fill Solids',
  keywords: 'no-slip wall condition',
  help: "Gives closed faces the whole of the solids' velocity. The fluid then sticks to them, and a face that a body uncovers starts at its speed.",
  equation: String.raw`u_\Gamma = u_\text{solid}`,
  citation: CROWD_THESIS,
  inputs: {
    velocity: velocityInput("The fluid's."),
    open: openInput,
    solidVelocity: velocityInput('From the same.'),
  },
  outputs: { velocity: velocityInput('Valid everywhere.', { keeps: 'velocity' }) },
  build(recorder, { velocity, open, solidVelocity }) {
    const args = { u: velocity.values, open: open.values, solid: solidVelocity.values };
    const values = recorder.compute(args.u.type, `select(solid, u, open > ${args.u.type}())`, args);
    return { velocity: { ...velocity, values, valid: undefined } };
  },
});
