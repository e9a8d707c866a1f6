import { own } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { flowOf, SamplerWire } from '../grid/sampler.ts';
import { dtInput } from '../grid/sockets.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'drift',
  label: 'Drift',
  keywords: 'advect inertia stokes drag dust ash spray settle',
  help: 'Moves particles that a flow drags along, but which have weight and inertia. It is stable at any step, and is Advect at a response time of zero. The flow does not feel them.',
  equation: String.raw`\dot x = v, \quad \dot v = \frac{u(x) - v}{\tau} + g`,
  inputs: {
    particles: socket(ParticlesWire, 'The particles.', { needs: ['velocity'] }),
    velocity: socket([FaceFieldWire, SamplerWire], 'The flow.', {
      unit: 'm/s',
      wants: ['divergence-free', 'extrapolated'],
    }),
    dt: dtInput,
  },
  params: {
    responseTime: live.number(0.05, 'τ. In still air a particle falls at τ g. A water drop of 0.1 mm has 0.03 s.', {
      unit: 's',
      min: 0,
    }),
    gravity: live.vector([0, -9.81, 0], 'g.', { unit: 'm/s^2' }),
    stride: live.number(0.25, 'The cells that one Runge-Kutta substep along the flow may cross.', { above: 0 }),
  },
  outputs: { particles: socket(ParticlesWire, 'Moved, and at their new velocity.') },
  build(recorder, { particles, velocity, dt, responseTime, gravity, stride }) {
    const { domain } = velocity;
    checkDim(particles, domain);
    const { position, velocity: before } = particles.attributes;
    const args = { domain: domain.code, flow: flowOf(velocity), dt: dt.value };
    const carried = recorder.kernel({
      module: 'particles/advect',
      over: particles,
      args: { ...args, stride: stride.value },
      write: { position },
    });
    const moved = recorder.kernel({
      module: 'particles/drift',
      over: particles,
      args: { ...args, start: own(position), response: responseTime.value, gravity: gravity.value },
      write: { position: carried.position, velocity: before },
    });
    return { particles: withAttributes(particles, moved) };
  },
});
