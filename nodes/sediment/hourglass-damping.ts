import { defineNode, live } from '../../src/eval/node.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { cellsInput, MPM_LIQUID_PAPER } from './sockets.ts';

export default defineNode({
  type: 'hourglass-damping',
  label: 'Hourglass Damping',
  keywords: 'sediment checkerboard semi-staggered',
  help: "Damps the checkerboard patterns of a velocity on nodes, which no cell's divergence shows. Affine flow is left as it is.",
  equation: String.raw`q = \sum_i G_i u_i / 2^d, \quad u_i \leftarrow u_i - k \, G_i \, q / 2^d
    G = xy \text{ in 2D}; \quad xy, yz, zx, xyz \text{ in 3D}`,
  citation: MPM_LIQUID_PAPER,
  inputs: { velocity: nodeVelocityInput('After the projection.'), cells: cellsInput },
  params: { strength: live.number(0.1, 'k: the share of a checkerboard that one step removes.', { min: 0, max: 1 }) },
  outputs: { velocity: nodeVelocityInput('Changed at the corners of fluid cells.') },
  build(recorder, { velocity, cells, strength }) {
    const { domain, values } = velocity;
    const { damped } = recorder.kernel({
      module: 'sediment/hourglass',
      over: values.set,
      args: { domain: domain.code, kinds: cells.values, velocity: values, strength: strength.value },
      write: { damped: values.type },
    });
    return { velocity: { ...velocity, values: damped } };
  },
});
