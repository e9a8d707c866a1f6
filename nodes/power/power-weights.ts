import { Code, constant, int } from '../../src/data/code.ts';
import { matrixType, rows, vectorType } from '../../src/data/data.ts';
import { type Domain, DomainWire } from '../../src/data/domain.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { checked, reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { type Weights, WeightsWire } from '../transfer/weights.ts';
import { checkPlan, POWER_PAPER, planInputs, TILE } from './transport.ts';

const module = 'power/weights';
/** Between the first and the last transport cell of the narrowest kernel. */
const KERNEL_SPAN = 8;
const FACTORS = { least: 2, most: 8 };

export default defineNode({
  type: 'power-weights',
  label: 'Power Weights',
  keywords: 'optimal transport bubbles centroid',
  help: 'Weights from a transport plan: each particle reaches the nodes that its own volume covers, however large it is. They fit wherever Spline Weights do.',
  equation: String.raw`w_{pi} = \frac{1}{V_p} \sum_j s_p K_{pj} s_j \, N_i(x_j)
    c_p = \sum_i w_{pi} x_i
    D_p = \sum_i w_{pi} (x_i - c_p) (x_i - c_p)^T`,
  citation: POWER_PAPER,
  adds: ['scaling', 'centroid', 'inertia', 'nodes'],
  inputs: {
    ...planInputs,
    domain: socket(DomainWire, 'The simulation grid, 2 to 8 times as coarse as the transport grid.'),
  },
  outputs: {
    weights: socket(WeightsWire, 'For P2G, G2P and the others.'),
    particles: socket(ParticlesWire, 'With "scaling", from which the next plan starts.'),
    measured: socket(ParticlesWire, 'To look at: with "centroid", D as "inertia", and how many "nodes" each reaches.'),
  },
  build(recorder, { kernel, scalings, domain }) {
    checkPlan({ kernel, scalings });
    const { particles, gaussians } = kernel;
    const { dim } = domain;
    const { factor, margin } = nesting(kernel.grid, domain);
    const common = { gaussians, FACTOR: constant(factor), margin: int(...margin) };
    const { capacity } = particles.rows;
    const { corners, sizes } = recorder.kernel({
      module,
      entry: 'find_box',
      over: particles,
      args: common,
      write: { sizes: 'u32' },
      scatter: { corners: ['u32', rows(2 * capacity)] },
    });
    const boxes = new Code('transfer/node_boxes', { corners });
    const { before: starts, total } = prefixSum(recorder, sizes, particles.count);
    const usualWidth = Math.ceil(KERNEL_SPAN / factor) + 2;
    const room = recorder.growingRows(`weights for ${capacity} particles`, capacity * usualWidth ** dim, dim);
    const { error, goal, ofCells } = scalings;
    const scaling = checked(recorder, scalings.ofParticles, {
      when: 'error > goal',
      args: { error, goal },
      values: ['error', 'goal'],
      severity: 'warning',
      message: ([change, wanted]) =>
        `the transport plan stopped with an error of ${change.toPrecision(2)}, short of ${wanted.toPrecision(2)}. Allow more iterations, and check that the particles have room for their volume.`,
    });
    const { values, moments, centroid, inertia, touched } = recorder.kernel({
      module,
      entry: 'weigh',
      over: particles,
      args: {
        ...common,
        domain: domain.code,
        boxes,
        starts,
        held: reserve(recorder, room, total),
        of_particles: scaling,
        of_cells: ofCells,
      },
      write: {
        moments: `array<f32, ${dim * (dim + 1) + 1}>`,
        centroid: vectorType(dim),
        inertia: matrixType(dim),
        touched: 'f32',
      },
      scatter: { values: ['f32', room] },
    });
    const code = new Code('transfer/listed', { boxes, starts, values, moments });
    const weights: Weights = {
      kind: 'Weights',
      domain,
      grid: 'nodes',
      degree: 1,
      leastSquares: true,
      code: new Code('lib/spline', { DEGREE: constant(1), least_squares: true }),
      listed: { position: particles.attributes.position, centroid, boxes, code, usualWidth },
    };
    return {
      weights,
      particles: withAttributes(particles, { scaling }),
      measured: withAttributes(particles, { scaling, centroid, inertia, nodes: touched }),
    };
  },
});

/** How many transport cells lie along a simulation cell, and how many come before the first. */
function nesting(fine: Domain, coarse: Domain): { factor: number; margin: number[] } {
  const factor = Math.round(coarse.dx / fine.dx);
  const axes = [0, 1, 2].slice(0, coarse.dim);
  const inCells = (corner: 'origin' | 'end'): number[] =>
    axes.map((axis) => Math.abs(coarse[corner][axis] - fine[corner][axis]) / fine.dx);
  const isFlush = (cells: number): boolean => Math.min(cells, Math.abs(cells - TILE)) < 1e-3;
  const nests =
    fine.dim === coarse.dim &&
    Math.abs(coarse.dx / fine.dx - factor) < 1e-6 &&
    [...inCells('origin'), ...inCells('end')].every(isFlush);
  if (!nests || factor < FACTORS.least || factor > FACTORS.most)
    throw new InputError(
      `the transport grid (${fine.description}) must split each cell of "domain" (${coarse.description}) by a whole number from ${FACTORS.least} to ${FACTORS.most}. Make it with Refine Domain.`,
    );
  if (Math.max(...coarse.cells.shape) > (coarse.dim === 3 ? 2 ** 10 : 2 ** 16) - 5)
    throw new InputError('"domain" is too long on one side. Lower the resolution.');
  return { factor, margin: inCells('origin').map(Math.round) };
}
