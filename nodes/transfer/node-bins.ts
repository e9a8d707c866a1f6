import { Code, constant, own } from '../../src/data/code.ts';
import { BLOCK_SITES, type Blocks, type Data, rows, sizeOf } from '../../src/data/data.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import { activeBlocks, blockLattice, blockSide } from '../../src/eval/record/blocks.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { type Bins, checkDim, finishSort } from '../particles/bins.ts';
import { checkOnNodes, type Weights } from './weights.ts';

/** Particles by the first node of their stencil, in the order in which `blocks` stores its sites. */
export interface NodeBins extends Bins {
  /** The nodes that the particles reach. */
  readonly blocks: Blocks;
}

const module = 'transfer/bin_nodes';

/** The arguments of a kernel that walks a particle's stencil: see kernels/transfer/stencil.wesl. */
export function stencilArgs({ domain, degree, code }: Weights) {
  const WIDTH = constant(degree + 1);
  return { WIDTH, stencil: new Code('transfer/stencil', { WIDTH, domain: domain.code, spline: code }) };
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
    const args = { stencil: stencilArgs(weights).stencil, position: own(position) };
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
    return { ...finishSort(recorder, particles, counted), blocks };
  });
}

/** The runs of bins that hold particles. At each site, `slots` is 1 more than its run's place in the list, or 0. */
export function occupiedRuns(
  recorder: Recorder,
  particles: Particles,
  { first, blocks }: NodeBins,
): Table & { list: Data; slots: Data } {
  return recorder.shared('occupied runs', [first], () => {
    const side = blockSide(blocks.dim);
    const over = rows(sizeOf(blocks) / side, blocks.dim);
    const { flags } = recorder.kernel({ module, entry: 'flag_run', over, args: { first }, write: { flags: 'u32' } });
    const guess = Math.min(over.capacity, (1.35 * seededCells(particles)) / side + 256);
    const runs = listFlagged(recorder, flags, growingRows(recorder, 'runs', particles, guess));
    const args = { before: runs.slots };
    return { ...runs, ...recorder.kernel({ module, entry: 'note_slot', over: blocks, args, write: { slots: 'u32' } }) };
  });
}

const seededCells = ({ rows: { capacity }, perAxis = 2, dim }: Particles): number => capacity / perAxis ** dim;

const growingRows = (recorder: Recorder, what: string, particles: Particles, guess: number) =>
  recorder.growingRows(`${what} for ${particles.rows.capacity} particles`, guess, particles.dim);
