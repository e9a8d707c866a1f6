// Transfers between particles and the cell centres or faces, with no atomics: each occupied cell sums its particles into a
// window of samples, and each sample gathers from the windows that cover it.
import { Code, constant, own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import type { Particles } from '../../src/data/particles.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { checkDim, occupiedCells, sortedCode } from '../particles/bins.ts';
import type { Weights } from './weights.ts';

export const GATHER = 'transfer/window_gather';

/** The arguments of kernels that use kernels/transfer/window.wesl, and the samples in a window. */
export function windowOf({ domain, degree, code }: Weights, grid: 'cells' | 'faces') {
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

/** What kernels/transfer/window_gather.wesl needs to find the windows about a site. */
export function coverOf(recorder: Recorder, particles: Particles, { domain, degree }: Weights) {
  const { slots } = occupiedCells(recorder, particles, domain);
  const args = { domain: domain.code, slots };
  const reach = degree === 3 ? 2 : 1;
  const numbers = recorder.shared(
    'numbered cells',
    [slots],
    () =>
      recorder.kernel({ module: GATHER, entry: 'number_cell', over: domain.cells, args, write: { number: 'u32' } })
        .number,
  );
  const near = (cells: number): Data =>
    recorder.shared(`sites within ${cells}`, [slots], () => {
      const kernel = { module: GATHER, entry: 'mark_near', over: domain.nodes };
      return recorder.kernel({ ...kernel, args: { ...args, REACH: constant(cells) }, write: { near: 'u32' } }).near;
    });
  return { cells: () => ({ numbers, near: near(reach) }), faces: () => ({ numbers, near: near(2) }) };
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
  return recorder.kernel({
    module: GATHER,
    entry: 'to_cell',
    over: weights.domain.cells,
    args: { ...args, ...coverOf(recorder, particles, weights).cells(), sums, CHANNELS: constant(4) },
    write: { totals: 'vec4f' },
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
