import { DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { PROXY_THESIS } from '../energy/sockets.ts';
import { spacingOf } from '../particles/births.ts';
import { findNeighbours, NeighboursWire, radiusParam } from './neighbours.ts';

const WIDEST = 6;
/** A squeezed liquid has this many more neighbours than one at rest. */
const CROWDING = 1.4;

export default defineNode({
  type: 'neighbour-search',
  label: 'Neighbour Search',
  keywords: 'sph neighbor pairs radius',
  help: 'Lists, for each particle, all others within a radius. Lists that overflow grow, and the frame is redone, so no pair is ever lost.',
  equation: String.raw`N_i = \{ j : \|x_i - x_j\| < H \}`,
  citation: PROXY_THESIS,
  inputs: {
    particles: socket(ParticlesWire, 'Sort them first: the lists are then quicker to walk.'),
    domain: socket(DomainWire, 'Its cells speed up the search. Particles may lie outside it.'),
    others: optional(ParticlesWire, 'Another set to search among, such as samples of solids.'),
  },
  params: { radius: radiusParam },
  outputs: {
    neighbours: socket(NeighboursWire, 'They hold until the particles move or are sorted.'),
    most: socket(NumberWire, 'The longest list.', { unit: '1' }),
  },
  build(recorder, { particles, domain, others = particles, radius: given }) {
    const spacing = spacingOf(particles.perAxis ? particles : others, domain);
    const radius = given || 2 * spacing;
    if (radius > WIDEST * spacing)
      throw new InputError(
        `its radius is over ${WIDEST} spacings, which makes too many pairs. Set "radius" to at most ${(WIDEST * spacing).toPrecision(3)} m.`,
      );
    const usual = CROWDING * (domain.dim === 2 ? Math.PI : (4 * Math.PI) / 3) * (radius / spacing) ** domain.dim;
    const neighbours = findNeighbours(recorder, particles, others, { domain, radius, usual, name: 'neighbours each' });
    const most = recorder.reduce('f32', 'max', 'f32(counts)', { counts: neighbours.counts }, particles);
    return { neighbours, most: numberOf(recorder.compute('f32', 'max(most, 0.0)', { most }), '1') };
  },
});
