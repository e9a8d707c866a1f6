import { defineNode } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { openInput } from './sockets.ts';

export default defineNode({
  type: 'face-collide',
  label: 'Face Collide',
  keywords: 'grid collide sticky',
  help: "Gives each colliding face its solid's velocity.",
  equation: String.raw`v_i \leftarrow v_i^\text{solid}`,
  citation: AUGMENTED_PAPER,
  inputs: {
    velocity: velocityInput('After the forces.'),
    open: openInput,
    solidVelocity: velocityInput('From Classify Cells.'),
  },
  outputs: { velocity: velocityInput('Stuck to the solids.', { spoils: ['divergence-free'], keeps: 'velocity' }) },
  build(recorder, { velocity, open, solidVelocity }) {
    const args = { v: velocity.values, open: open.values, solid: solidVelocity.values };
    return {
      velocity: { ...velocity, values: recorder.compute(args.v.type, 'select(v, solid, open == open - open)', args) },
    };
  },
});
