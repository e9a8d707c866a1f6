import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { listsOf, NeighboursWire, neighboursInput, sampleArgs } from './neighbours.ts';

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
    samples: optional(ParticlesWire, 'Of solids, from Boundary Volume. They count as liquid.', { needs: ['volume'] }),
    sampleNeighbours: optional(NeighboursWire, 'The samples round each particle.'),
  },
  outputs: { particles: socket(ParticlesWire, 'With density and volumeRatio, which is above 1 at a free surface.') },
  build(recorder, { particles, neighbours, samples, sampleNeighbours }) {
    if (!samples !== !sampleNeighbours)
      throw new InputError('inputs "samples" and "sampleNeighbours" go together. Wire both.');
    const solids = samples && sampleNeighbours && sampleArgs(sampleNeighbours, particles, samples);
    const { position, volume, mass } = particles.attributes;
    const { ratio } = recorder.kernel({
      module: 'sph/density',
      over: particles,
      args: { near: listsOf(neighbours, particles), position, volume, ...solids },
      write: { ratio: 'f32' },
    });
    const density = recorder.compute('f32', 'mass / (volume * ratio)', { mass, volume, ratio }, particles);
    return { particles: withAttributes(particles, { volumeRatio: ratio, density }) };
  },
});
