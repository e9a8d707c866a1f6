import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { listsOf, neighboursInput } from './neighbours.ts';

export default defineNode({
  type: 'sph-density',
  label: 'SPH Density',
  help: "Measures each particle's density afresh from its neighbours, with the cubic spline. It sums volumes, so that liquids of unlike density can meet.",
  equation: String.raw`J_i = 1 / \sum_j V_j W_{ij}
    \rho_i = m_i / (V_i J_i)`,
  citation: PROXY_THESIS,
  adds: ['volumeRatio', 'density'],
  inputs: {
    particles: socket(ParticlesWire, 'The liquid.', { needs: ['mass', 'volume'] }),
    neighbours: neighboursInput,
  },
  outputs: { particles: socket(ParticlesWire, 'With density and volumeRatio, which is above 1 at a free surface.') },
  build(recorder, { particles, neighbours }) {
    const { position, volume, mass } = particles.attributes;
    const { ratio } = recorder.kernel({
      module: 'sph/density',
      over: particles,
      args: { near: listsOf(neighbours, particles), position, volume },
      write: { ratio: 'f32' },
    });
    const density = recorder.compute('f32', 'mass / (volume * ratio)', { mass, volume, ratio }, particles);
    return { particles: withAttributes(particles, { volumeRatio: ratio, density }) };
  },
});
