import { vectorType } from '../../src/data/data.ts';
import { LinearSystemWire } from '../../src/data/operators.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { query, sampleDistance } from '../shapes/shape.ts';
import { stencilSystem } from '../solver/stencil-system.ts';
import { CURL_FLOW, paddedGrid, potentialSocket, withGhosts } from './potential.ts';

export default defineNode({
  type: 'surface-fit',
  label: 'Surface Fit',
  keywords: 'obstacle ramp gauge',
  help: 'The least squares for the gradient that is nearest to a 3D potential on solids, which Curl-Flow Velocity ramps towards. In 2D, or with no solid, it has no unknowns.',
  equation: String.raw`\min_g \sum_e w_e \, (\nabla g + q_\text{motion} - q)_e^2`,
  citation: CURL_FLOW,
  adds: ['stencil', 'diagonal'],
  inputs: { potential: potentialSocket('As recovered.'), collider: optional(ColliderWire, 'The solids.') },
  params: { width: live.number(1, 'Of the ramp, in cells: at least that of Curl-Flow Velocity.', { above: 0 }) },
  outputs: { system: socket(LinearSystemWire, 'On the nodes in and near solids.', { domain: 'nodes' }) },
  build(recorder, { potential, collider, width }) {
    const grid = paddedGrid(potential.domain);
    const zeros = recorder.zeros('f32', grid.cells);
    const { rhs, ...rows } =
      collider && grid.dim === 3
        ? recorder.kernel({
            module: 'wavelet/solids',
            entry: 'fit',
            over: grid.cells,
            args: {
              grid: grid.code,
              solid: query(collider),
              distance: sampleDistance(recorder, collider, grid, 'cells'),
              q: withGhosts(recorder, potential),
              width: width.value,
            },
            write: { links: 'vec3f', diagonal: 'f32', rhs: 'f32' },
          })
        : { links: recorder.zeros(vectorType(grid.dim), grid.cells), diagonal: zeros, rhs: zeros };
    // Only the gradient is used, and the equations are consistent, so the search for each body's constant is spared.
    return { system: { ...stencilSystem(recorder, grid, { ...rows, leak: zeros }, rhs), removeNullSpace: undefined } };
  },
});
