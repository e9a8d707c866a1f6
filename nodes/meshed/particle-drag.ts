import type { Data } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';

export default defineNode({
  type: 'particle-drag',
  label: 'Particle Drag',
  keywords: 'damping air resistance grid',
  help: 'Slows all motion, the affine part too. That is the same as slowing the grid after the next P2G.',
  equation: String.raw`v \leftarrow e^{-k \Delta t} v, \quad C \leftarrow e^{-k \Delta t} C`,
  inputs: { particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity'] }), dt: dtInput },
  params: { rate: live.number(1, 'k.', { unit: '1/s', min: 0 }) },
  outputs: { particles: socket(ParticlesWire, 'Slowed.') },
  build(recorder, { particles, dt, rate }) {
    const kept = recorder.compute('f32', 'exp(-rate * dt)', { rate: rate.value, dt: dt.value });
    const slowed = (motion?: Data): Data | undefined =>
      motion && recorder.compute(motion.type, 'kept * motion', { kept, motion }, particles);
    const { velocity, affine } = particles.attributes;
    return { particles: withAttributes(particles, { velocity: slowed(velocity), affine: slowed(affine) }) };
  },
});
