import { lattice } from '../../src/data/data.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { defineNode } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { CURL_FLOW, potentialSocket } from './potential.ts';

const module = 'wavelet/edges';

export default defineNode({
  type: 'sweep-potential',
  label: 'Sweep Potential',
  keywords: 'stream function vector potential recovery',
  help: 'Recovers a potential by running sums, on a grid of any size. Leftover divergence piles up along the sweep, and in 3D the gauge is rough.',
  equation: String.raw`q_{i+1,j} = q_{i,j} - \Delta x \, v_{i,j}`,
  citation: CURL_FLOW,
  inputs: { velocity: velocityInput('Divergence-free, to a tight tolerance.', { wants: ['divergence-free'] }) },
  outputs: { potential: potentialSocket('Zero on a wall at the left; in 3D, at the back.') },
  build(recorder, { velocity: { domain, values } }) {
    const { dim, nodes } = domain;
    const [x, y] = nodes.shape;
    const [lines, side] = (
      dim === 3
        ? [
            [1, y, 1],
            [x, y, 1],
          ]
        : [
            [1, 1],
            [1, y],
          ]
    ).map((shape) => lattice(dim, shape));
    const args = { domain: domain.code, velocity: values };
    const start = recorder.kernel({ module, entry: 'sweep_side', over: lines, args, scatter: { side: ['f32', side] } });
    const { q } = recorder.kernel({
      module,
      entry: 'sweep_across',
      over: side,
      args: { ...args, ...start },
      scatter: { q: [dim === 3 ? 'vec3f' : 'f32', nodes] },
    });
    return { potential: fieldOf('EdgeField', domain, q, 'm^2/s') };
  },
});
