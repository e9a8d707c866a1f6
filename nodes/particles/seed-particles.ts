import { SINGLE, sizeOf } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { cellRows, checkDim } from './bins.ts';
import {
  admit,
  DEFAULT_PER_AXIS,
  placeBirths,
  planSource,
  siteParams,
  sitesOf,
  sourceInputs,
  sourceParams,
  withMatter,
} from './births.ts';

export default defineNode({
  type: 'seed-particles',
  label: 'Seed Particles',
  keywords: 'scatter fill points',
  help: 'Fills the part of a shape that lies in the domain with particles, on a jittered sub-lattice.',
  equation: String.raw`V_p = (\Delta x / n)^d, \quad m_p = \rho V_p`,
  adds: ['position', 'velocity', 'mass', 'volume'],
  inputs: {
    domain: socket(DomainWire, 'The cells to fill.'),
    shape: optional(ShapeWire, 'What to fill. Unwired, there are no particles yet: a start for Emit.'),
    collider: optional(ColliderWire, 'Solids to keep out of.'),
    particles: optional(ParticlesWire, 'Particles to add to.'),
    ...sourceInputs,
  },
  params: {
    ...sourceParams,
    perAxis: structural.int(DEFAULT_PER_AXIS, 'Particles along each side of a cell. Emit and Reseed keep to it.', {
      min: 1,
      max: 3,
    }),
    ...siteParams,
  },
  outputs: {
    particles: socket(ParticlesWire, 'With position, velocity, mass, volume and id, and material for a mix.'),
  },
  build(recorder, values) {
    const { domain, shape, particles } = values;
    if (particles) checkDim(particles, domain);
    const sites = sitesOf(values, recorder.zeros('u32', SINGLE));
    const plan = shape ? planSource(recorder, sites, 'plan_fill') : recorder.zeros('u32', cellRows(domain));
    // A shape may fill little of a large domain, and rows grow by themselves.
    const guess = Math.min(sizeOf(domain.cells) / 2, shape ? 16384 : Infinity);
    const room = recorder.growingRows(`particles in ${domain.description}`, Math.max(1024, guess), domain.dim);
    const born = withMatter(recorder, placeBirths(recorder, sites, plan, room), sites, values);
    return {
      particles: { ...admit(recorder, born, particles), perAxis: Math.max(values.perAxis, particles?.perAxis ?? 0) },
    };
  },
});
