import { own } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { query } from '../shapes/shape.ts';
import { motionOfFaces } from '../transfer/face-slopes.ts';
import { checkGrid, WeightsWire } from '../transfer/weights.ts';

export default defineNode({
  type: 'stick-and-advect',
  label: 'Stick and Advect',
  keywords: 'particle collide move',
  help: "Gives a particle inside a solid that solid's velocity, and moves each particle in a straight line.",
  equation: String.raw`x_p \leftarrow x_p + \Delta t \, v_p`,
  citation: AUGMENTED_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'After G2P.', { needs: ['velocity'] }),
    dt: dtInput,
    collider: optional(ColliderWire, 'The solids.'),
    velocity: optional(FaceFieldWire, 'Moves them in place of their own velocity.', {
      unit: 'm/s',
      wants: ['divergence-free'],
    }),
    weights: optional(WeightsWire, 'The same as for G2P. It goes with "velocity".'),
  },
  outputs: { particles: socket(ParticlesWire, 'Moved.') },
  build(recorder, { particles, dt, collider, velocity: field, weights }) {
    const { position, velocity } = particles.attributes;
    if (field && !weights) throw new InputError('input "velocity" needs input "weights". Wire the same as for G2P.');
    if (weights) checkGrid(weights, 'velocity', field);
    const drift = field && weights && own(motionOfFaces(recorder, particles, weights, field.values).value);
    const args = { dt: dt.value, solid: query(collider), drift };
    const moved = recorder.kernel({ module: 'augmented/advect', over: particles, args, write: { position, velocity } });
    return { particles: withAttributes(particles, moved) };
  },
});
