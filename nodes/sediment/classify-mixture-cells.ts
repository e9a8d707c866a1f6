import { Code } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { DomainWire } from '../../src/data/domain.ts';
import { CellFieldWire, FaceFieldWire, fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { numbersOf } from '../grid/sockets.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { query } from '../shapes/shape.ts';
import { nodeBinsOf } from '../transfer/node-bins.ts';
import { WeightsWire } from '../transfer/weights.ts';

const module = 'sediment/classify';

export default defineNode({
  type: 'classify-mixture-cells',
  label: 'Classify Mixture Cells',
  keywords: 'sediment free surface ghost pressure',
  help: 'A cell is solid if its centre is, fluid if it holds a particle, and else air. The surface lies half a cell beyond the particle nearest to it, so no level set is needed.',
  equation: String.raw`\theta = \frac{1}{2} + \max_p \frac{(x_p - x_c) \cdot n}{\Delta x}`,
  citation: SAND_PAPER,
  inputs: {
    domain: socket(DomainWire, 'The grid and its sides.'),
    particles: optional(ParticlesWire, 'The fluid. Unwired, the domain is full.'),
    weights: optional(WeightsWire, 'Linear, on nodes: the same as for P2G, whose sort it shares.'),
    mass: optional(
      NodeFieldWire,
      'From P2G. With it, an empty cell that has mass at every corner is fluid too: a chance gap among particles, and no bubble.',
      { unit: 'kg' },
    ),
    collider: optional(ColliderWire, 'The solids.'),
  },
  outputs: {
    cells: socket(CellFieldWire, '0 is air, 1 fluid and 2 solid. With particles, it is stored only near them.', {
      unit: '1',
    }),
    theta: socket(
      FaceFieldWire,
      'On the faces of fluid cells: 1 towards fluid, 0 towards a solid, and towards air the cells from the centre to the surface.',
      { unit: '1' },
    ),
    solidVelocity: socket(FaceFieldWire, 'On the faces between fluid and solid.', { unit: 'm/s' }),
  },
  build(recorder, { domain, particles, weights, mass, collider }) {
    domain.refusePeriodic();
    if (particles && weights?.degree !== 1)
      throw new InputError('input "particles" needs linear weights on nodes. Wire such Spline Weights to "weights".');
    const bins = particles && weights && nodeBinsOf(recorder, particles, weights);
    const args = {
      domain: domain.code,
      solid: query(collider),
      contents:
        bins &&
        new Code('sediment/contents', {
          domain: domain.code,
          table: bins.blocks.table,
          first: bins.first,
          order: bins.order,
          position: particles.attributes.position,
        }),
    };
    // The first node of a linear stencil has its cell's index, so the nodes' blocks hold every cell and face of the fluid.
    const over = bins ? { ...bins.blocks, ofCells: true } : domain.cells;
    const { kind } = recorder.kernel({
      module,
      entry: 'of_cell',
      over,
      args: { ...args, mass: mass && numbersOf('mass', mass) },
      write: { kind: 'f32' },
    });
    const { theta, velocity } = recorder.kernel({
      module,
      entry: 'of_faces',
      over: bins?.blocks ?? domain.nodes,
      args: { ...args, kinds: kind },
      write: { theta: vectorType(domain.dim), velocity: vectorType(domain.dim) },
    });
    return {
      cells: { ...fieldOf('CellField', domain, kind, '1'), isLabels: true },
      theta: fieldOf('FaceField', domain, theta, '1'),
      solidVelocity: fieldOf('FaceField', domain, velocity, 'm/s'),
    };
  },
});
