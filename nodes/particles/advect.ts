import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { dtInput, faceSampler, velocityInput } from '../grid/sampling.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'advect',
  label: 'Advect',
  help: "Moves particles through a velocity field, by Ralston's third-order Runge-Kutta in substeps of about a cell.",
  citation: 'Ralston, Runge-Kutta Methods with Minimum Error Bounds, 1962',
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    velocity: velocityInput('Divergence-free, and extrapolated as far as a particle can go.'),
    dt: dtInput,
  },
  outputs: { particles: socket(ParticlesWire, 'Moved.') },
  build(recorder, { particles, velocity, dt }) {
    checkDim(particles, velocity.domain);
    const args = { domain: velocity.domain.code, flow: faceSampler(velocity), dt: dt.value };
    const moved = recorder.kernel({
      module: 'particles/advect',
      over: particles,
      args,
      write: { position: particles.attributes.position },
    });
    return { particles: withAttributes(particles, moved) };
  },
});
