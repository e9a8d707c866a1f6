// Transfers between particles and the cell centres or faces, with no atomics: each occupied cell sums its particles into a
// window of samples, and each sample gathers from the windows that cover it.
import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, rows, sizeOf } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checkDim, occupiedCells, sortedCode } from '../particles/bins.ts';
import type { Weights } from './weights.ts';

export const GATHER = 'transfer/window_gather';
/** As in that module. */
const MARGIN = 5;

/** The arguments of kernels that use kernels/transfer/window.wesl, and the samples in a window. */
export function windowOf({ domain, degree, code }: Weights, grid: 'cells' | 'faces') {
  domain.refusePeriodic();
  const across = degree === 3 ? 5 : 3;
  const along = grid === 'cells' ? across : degree === 1 ? 2 : 4;
  const args = { domain: domain.code, spline: code, ALONG: constant(along), ACROSS: constant(across) };
  return { args: { ...args, window: new Code('transfer/window', args) }, size: along * across ** (domain.dim - 1) };
}

/** What a kernel needs to run a thread for each occupied cell, over that cell's particles. */
export function byCell(recorder: Recorder, particles: Particles, { domain }: Weights) {
  const over = occupiedCells(recorder, particles, domain);
  const { position } = particles.attributes;
  return { over, args: { position, sorted: sortedCode(recorder, particles, domain), occupied: own(over.list) } };
}

/** What kernels/transfer/window_gather.wesl needs to run a thread for each site near a particle. */
export function byNearSite(recorder: Recorder, particles: Particles, { domain }: Weights) {
  const occupied = occupiedCells(recorder, particles, domain);
  const { dim, cells, nodes } = domain;
  return recorder.shared('near sites', [occupied.slots], () => {
    const kernel = { module: GATHER, args: { domain: domain.code, slots: occupied.slots } };
    const padded = cells.shape.slice(0, dim).reduce((count, side) => count * (side + 2 * MARGIN), 1);
    const { number } = recorder.kernel({
      ...kernel,
      entry: 'number_cell',
      over: rows(padded, dim),
      write: { number: 'u32' },
    });
    const { near } = recorder.kernel({
      ...kernel,
      entry: 'mark_near',
      over: rows(sizeOf(nodes), dim),
      write: { near: 'u32' },
    });
    const { capacity } = occupied.rows;
    const room = recorder.growingRows(`sites about ${capacity} cells`, Math.min(sizeOf(nodes), 4 * capacity), dim);
    const over = listFlagged(recorder, near, room);
    return { over, args: { numbers: number, near: own(over.list) } };
  });
}

/** The weighted sums of each particle's vec4f at the cell centres. The weights of a particle sum to 1, at a wall too. */
export function sumOnCells(recorder: Recorder, particles: Particles, weights: Weights, amounts: Data): Data {
  const { args, size } = windowOf(weights, 'cells');
  const cells = byCell(recorder, particles, weights);
  const { sums } = recorder.kernel({
    module: 'transfer/window_cells',
    entry: 'sum_cell',
    over: cells.over,
    args: { ...args, ...cells.args, amounts },
    scatter: { sums: [`array<f32, ${4 * size}>`, cells.over.rows] },
  });
  const sites = byNearSite(recorder, particles, weights);
  return recorder.kernel({
    module: GATHER,
    entry: 'to_cell',
    over: sites.over,
    args: { ...args, ...sites.args, sums, CHANNELS: constant(4) },
    scatter: { totals: recorder.zeros('vec4f', weights.domain.cells, sums) },
  }).totals;
}

/** A number on cells, at the particles: the transpose of `sumOnCells`. */
export function sampleCells(recorder: Recorder, particles: Particles, weights: Weights, values: Data): Data {
  checkDim(particles, weights.domain);
  return recorder.kernel({
    module: 'transfer/window_cells',
    entry: 'to_particle',
    over: particles,
    args: { ...windowOf(weights, 'cells').args, position: own(particles.attributes.position), values },
    write: { value: 'f32' },
  }).value;
}
