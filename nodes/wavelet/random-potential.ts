import { DomainWire } from '../../src/data/domain.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { potentialSocket } from './potential.ts';

export default defineNode({
  type: 'random-potential',
  label: 'Random Potential',
  keywords: 'noise stir turbulence',
  help: 'A uniformly random number on each edge. Its Curl is a divergence-free flow with eddies of a cell, which respects the sides.',
  inputs: { domain: socket(DomainWire, 'The grid.') },
  params: {
    speed: live.number(1, 'The most that its curl can reach in 2D; in 3D, half of that most.', { unit: 'm/s', min: 0 }),
    seed: live.int(0, 'Picks the random numbers.', { min: 0 }),
  },
  outputs: { potential: potentialSocket('Zero along walls.') },
  build(recorder, { domain, speed, seed }) {
    const { q } = recorder.kernel({
      module: 'wavelet/edges',
      entry: 'noise',
      over: domain.nodes,
      args: { domain: domain.code, speed: speed.value, seed: seed.value },
      write: { q: domain.dim === 3 ? 'vec3f' : 'f32' },
    });
    return { potential: fieldOf('EdgeField', domain, q, 'm^2/s') };
  },
});
