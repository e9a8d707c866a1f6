import { constant, own } from '../../src/data/code.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { matterOf } from '../materials/binding.ts';
import { dilationOf } from '../materials/dilation.ts';
import { moduliOf } from '../materials/response.ts';
import { shiftedDomain } from '../space/shifted.ts';
import { nodeBinsOf, stencilArgs } from '../transfer/node-bins.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { boxesOf, columnType } from './operator.ts';
import { GHOST_STRAIN, type GhostGrid, GhostGridWire, GhostMatrixWire, IQ_PAPER } from './wires.ts';

export default defineNode({
  type: 'ghost-pressure-to-grid',
  label: 'Ghost Pressure To Grid',
  keywords: 'matrix compliance gradient operator',
  help: "Takes the ghost matrix to the grid: its pressure, its compliance, and the operator by which that pressure pushes the solid's nodes.",
  equation: String.raw`p_j = \frac{\sum_p V_p^0 J_g \, p_p \, r_j(x_p) / \lambda_g}{\sum_p V_p^0 J_g \, r_j(x_p) / \lambda_g}, \quad p_p = -\lambda_g (J_g - 1)
    S_j = \sum_p V_p^0 \, r_j(x_p) / \lambda_g
    G_{ij} = -\sum_p V_p \, r_j(x_p) \nabla N_i(x_p)`,
  citation: IQ_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'The solid, as P2G sees it.', { needs: ['volume'] }),
    ghost: socket(GhostMatrixWire, 'From Ghost Split.'),
    weights: socket(WeightsWire, 'The same as for P2G: quadratic, on nodes.'),
  },
  params: {
    layout: structural.choice(
      ['constant', 'linear'],
      'The pressure is constant over the box round each node, or linear between the corners of those boxes.',
    ),
  },
  outputs: {
    grid: socket(GhostGridWire, 'For the coupled solve, and for Ghost Strain Update.'),
    pressure: socket(NodeFieldWire, 'Before the solve.', { unit: 'Pa' }),
    compliance: socket(NodeFieldWire, 'S: the volume that each site loses for each Pa.'),
  },
  build(recorder, { particles, ghost, weights, layout }) {
    if (weights.degree !== 2) throw new InputError('it needs the quadratic spline. Choose that on Spline Weights.');
    weights.domain.refusePeriodic();
    const degree = layout === 'linear' ? 1 : 0;
    const [whole, rest] = [ghost.whole, ghost.rest].map((material) => moduliOf(recorder, particles, material));
    // What is no more than rounding is no ghost.
    const taken = 'select(0.0, whole.y - rest.y, whole.y - rest.y > 1e-5 * (whole.x + whole.y))';
    const stiffness = recorder.compute('f32', ghost.incompressible ? '1.0' : taken, { whole, rest }, particles);
    const { parcel } = recorder.kernel({
      module: 'ghost/to_grid',
      entry: 'weigh',
      over: particles,
      args: {
        stiffness: own(stiffness),
        rest_volume: own(particles.attributes.volume),
        dilation: own(dilationOf(recorder, particles, ghost.whole)),
        strain: matterOf(recorder, particles).read(GHOST_STRAIN),
        incompressible: ghost.incompressible,
      },
      write: { parcel: 'vec4f' },
    });
    const sums = recorder.kernel({
      module: 'ghost/to_grid',
      entry: 'gather',
      over: nodeBinsOf(recorder, particles, weights).blocks,
      args: {
        DEGREE: constant(degree),
        stencil: stencilArgs(weights).stencil,
        boxes: boxesOf(recorder, particles, weights),
        position: particles.attributes.position,
        parcels: parcel,
      },
      write: { pressure: 'f32', compliance: 'f32', volume: 'f32', columns: columnType(particles.dim, degree) },
    });
    const sites = degree ? shiftedDomain(weights.domain, 'corners') : weights.domain;
    const grid: GhostGrid = { kind: 'GhostGrid', ghost, weights, degree, sites, stiffness, ...sums };
    return {
      grid,
      pressure: fieldOf('NodeField', sites, sums.pressure, 'Pa'),
      compliance: fieldOf('NodeField', sites, sums.compliance),
    };
  },
});
