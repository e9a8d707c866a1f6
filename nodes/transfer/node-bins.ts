import { Code, constant, own, uint } from '../../src/data/code.ts';
import { BLOCK_SITES, type Blocks, type Data, rows, sizeOf } from '../../src/data/data.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { activeBlocks, blockLattice } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { type Bins, checkDim, finishSort } from '../particles/bins.ts';
import { checkOnNodes, type Weights } from './weights.ts';

/** Particles by the first node of their stencil, block by block. */
export interface NodeBins extends Bins {
  /** The nodes that the particles reach. */
  readonly blocks: Blocks;
}

const module = 'transfer/bin_nodes';

/** The arguments of a kernel that goes through the nodes of a particle, or of its tile: see kernels/transfer/stencil.wesl. */
export function stencilArgs({ domain, degree, code, listed, split }: Weights, tileSide = 1) {
  if (split)
    throw new InputError('it needs B-splines, and its weights are those of split particles. Wire Spline Weights.');
  if (listed) throw new InputError('it needs B-splines, and its weights are power weights. Wire Spline Weights.');
  const WIDTH = constant(degree + tileSide);
  return {
    WIDTH,
    periodic: domain.wraps,
    stencil: new Code('transfer/stencil', { WIDTH, domain: domain.code, spline: code }),
  };
}

/** All nodes that see the same positions share one sort and one set of blocks. `known` supplies them. */
export function nodeBinsOf(recorder: Recorder, particles: Particles, weights: Weights, known?: NodeBins): NodeBins {
  const { domain, degree } = weights;
  const { position, id } = particles.attributes;
  checkOnNodes(weights);
  checkDim(particles, domain);
  return recorder.shared(`bins of degree ${degree} in ${domain.description}`, [position, id, particles.count], () => {
    if (known) return known;
    const kernel = { module, over: particles };
    const args = { ...stencilArgs(weights), position: own(position) };
    const all = blockLattice(domain.nodes);
    const unmarked = recorder.zeros('u32', all, position);
    const { marks } = recorder.kernel({ ...kernel, entry: 'mark', args, scatter: { marks: unmarked } });
    const guess = Math.min(sizeOf(all), (2 * seededCells(particles)) / BLOCK_SITES + 64);
    const blocks = activeBlocks(recorder, marks, growingRows(recorder, 'blocks', particles, guess));
    const counted = recorder.kernel({
      ...kernel,
      entry: 'count',
      args: { ...args, table: blocks.table },
      write: { cell: 'u32', slot: 'u32' },
      atomic: { counts: recorder.zeros('u32', rows(sizeOf(blocks)), position) },
    });
    return { ...finishSort(recorder, particles, counted, blocks.count), blocks };
  });
}

/** Cubes of bins, of which a thread takes one. */
export interface Tiles extends Table {
  /** In bins. */
  readonly side: number;
  /** See kernels/transfer/tiles.wesl. */
  readonly code: Code;
  /** At each site, 1 more than its tile's row, or 0 if the tile is empty. */
  readonly slots: Data;
}

const GRADES = 64;
const CHUNK = 512;

/** The tiles that hold particles. A larger tile moves fewer words for each particle, but takes more registers. */
export function occupiedTiles(recorder: Recorder, particles: Particles, weights: Weights): Tiles {
  const { first, order, blocks } = nodeBinsOf(recorder, particles, weights);
  return recorder.shared('occupied tiles', [first, order], () => {
    const side = recorder.fewThreads && weights.degree === 2 ? 2 : 1;
    const bins = side ** blocks.dim;
    const sizes = { BINS: constant(bins), GRADES: constant(GRADES), CHUNK: constant(CHUNK) };
    const all = rows(sizeOf(blocks) / bins, blocks.dim);
    const { tickets, classes } = recorder.kernel({
      module,
      entry: 'weigh',
      over: all,
      args: { ...sizes, first },
      write: { tickets: 'u32' },
      atomic: { classes: recorder.zeros('u32', rows(GRADES * Math.ceil(all.capacity / CHUNK)), first) },
    });
    const { before, total } = prefixSum(recorder, classes);
    const guess = Math.min(all.capacity, ((1 + 0.35 * side) * seededCells(particles)) / bins + 256);
    const room = growingRows(recorder, 'tiles', particles, guess);
    const { slots, list } = recorder.kernel({
      module,
      entry: 'enlist',
      over: blocks,
      args: { ...sizes, tickets, first, before, room: uint(room.capacity) },
      write: { slots: 'u32' },
      scatter: { list: ['u32', rows(4 * room.capacity)] },
    });
    const code = new Code('transfer/tiles', { order, list });
    return { rows: room, count: reserve(recorder, room, total), side, code, slots };
  });
}

const seededCells = ({ rows: { capacity }, perAxis = 2, dim }: Particles): number => capacity / perAxis ** dim;

const growingRows = (recorder: Recorder, what: string, particles: Particles, guess: number) =>
  recorder.growingRows(`${what} for ${particles.rows.capacity} particles`, guess, particles.dim);
