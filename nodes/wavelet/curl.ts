import { vectorType } from '../../src/data/data.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { potentialSocket } from './potential.ts';

export default defineNode({
  type: 'curl',
  label: 'Curl',
  help: "A potential's circulation round each face: a velocity with no divergence in any cell.",
  equation: String.raw`u = \nabla \times q
    \text{in 2D: } u = (\partial_y q, \, -\partial_x q)`,
  inputs: { potential: potentialSocket('In 2D, a stream function.') },
  outputs: { velocity: velocityInput('Its curl.', { gives: ['divergence-free'] }) },
  build(recorder, { potential: { domain, values } }) {
    const { velocity } = recorder.kernel({
      module: 'wavelet/edges',
      entry: 'curl',
      over: domain.nodes,
      args: { domain: domain.code, q: values },
      write: { velocity: vectorType(domain.dim) },
    });
    return { velocity: fieldOf('FaceField', domain, velocity, 'm/s') };
  },
});
