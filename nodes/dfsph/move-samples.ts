import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { RigidBodiesWire } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { sampleVelocities } from '../partitioned/samples.ts';
import { PARTITIONED_THESIS } from '../partitioned/wires.ts';

export default defineNode({
  type: 'move-samples',
  label: 'Move Samples',
  keywords: 'sph boundary particles effective velocity',
  help: 'Gives samples the velocity of their bodies, and takes them through the step. A guess is a motion of bodies and not of points, so it is always rigid.',
  equation: String.raw`v_b = V + \omega \times (x_b - c)
    x_b' = x_b + \Delta t \, v_b`,
  citation: PARTITIONED_THESIS,
  adds: ['velocity'],
  inputs: {
    samples: socket(ParticlesWire, 'At the start of the step.', { needs: ['body'] }),
    rigid: optional(RigidBodiesWire, 'The bodies that they lie on. Unwired, they keep their own velocity.'),
    motion: optional(UnknownsWire, 'The effective velocity of those.'),
    dt: dtInput,
  },
  outputs: {
    start: socket(ParticlesWire, 'Where they were, with that velocity.'),
    end: socket(ParticlesWire, 'At the end of the step.'),
  },
  build(recorder, { samples, rigid, motion, dt }) {
    const { position } = samples.attributes;
    const velocity =
      rigid && motion ? sampleVelocities(recorder, samples, { rigid }, motion) : samples.attributes.velocity;
    if (!velocity) throw new InputError('its samples have no velocity. Wire inputs "rigid" and "motion".');
    const start = withAttributes(samples, { velocity });
    const moved = recorder.compute(
      position.type,
      'position + dt * velocity',
      { position, velocity, dt: dt.value },
      samples,
    );
    return { start, end: withAttributes(start, { position: moved, startPosition: position }) };
  },
});
