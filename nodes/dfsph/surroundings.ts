import type { Args } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { socket, type ValuesOf } from '../../src/eval/node.ts';
import { listsOf, NeighboursWire, neighboursInput, sampleArgs } from '../sph/neighbours.ts';

export const DFSPH_PAPER = 'Bender and Koschier, Divergence-Free SPH for Incompressible and Viscous Fluids, 2017';
export const BOUNDARY_PAPER = 'Akinci et al., Versatile Rigid-Fluid Coupling for Incompressible SPH, 2012';

export const PRESSURE_MODULE = 'dfsph/pressure';

export const pressureInput = socket(UnknownsWire, 'At each particle, in Pa.');

export const surroundingInputs = {
  particles: socket(ParticlesWire, 'From SPH Density.', { needs: ['velocity', 'mass', 'volume', 'volumeRatio'] }),
  neighbours: neighboursInput,
  samples: socket(ParticlesWire, 'Of all solids, from Boundary Volume.', { needs: ['volume', 'velocity'] }),
  sampleNeighbours: socket(NeighboursWire, 'The samples round each particle.'),
};

/** What the entries of kernels/dfsph/pressure.wesl share. */
export function surroundings({
  particles,
  neighbours,
  samples,
  sampleNeighbours,
}: ValuesOf<typeof surroundingInputs>): Args {
  const { position, volume } = particles.attributes;
  return {
    near: listsOf(neighbours, particles),
    position,
    volume,
    ...sampleArgs(sampleNeighbours, particles, samples),
  };
}
