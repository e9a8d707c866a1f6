import { own } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { flowOf, SamplerWire } from '../grid/sampler.ts';
import { checkDim } from './bins.ts';

const source = 'fn main(particle: u32) { args::set_velocity(args::flow::at(args::position())); }';

export default defineNode({
  type: 'sample-velocity',
  label: 'Sample Velocity',
  keywords: 'tracer interpolate',
  help: 'Gives particles the velocity of a flow where they are, as Advect sees it.',
  equation: 'v_p = u(x_p)',
  adds: ['velocity'],
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    velocity: socket([FaceFieldWire, SamplerWire], 'The flow.', { unit: 'm/s', wants: ['extrapolated'] }),
  },
  outputs: { particles: socket(ParticlesWire, 'With that velocity.') },
  build(recorder, { particles, velocity }) {
    checkDim(particles, velocity.domain);
    const { position } = particles.attributes;
    const args = { flow: flowOf(velocity), position: own(position) };
    const sampled = recorder.kernel({ module: { source }, over: particles, args, write: { velocity: position.type } });
    return { particles: withAttributes(particles, sampled) };
  },
});
