import { Code, int, own, uint } from '../../src/data/code.ts';
import {
  BLOCK_SITES,
  type Blocks,
  type Data,
  type IndexSet,
  type Lattice,
  lattice,
  type Rows,
  rows,
  sizeOf,
} from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { LevelSet } from '../../src/data/fields.ts';
import type { Table } from '../../src/data/particles.ts';
import { blockLattice, blockSide, flaggedBlocks } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { strideFor } from '../../src/gpu/layout.ts';

/** Where a system on cells keeps its rows: on all of a domain's cells, or on the blocks that hold unknowns. */
export type CellSet = Lattice | Blocks;

const module = 'solver/cell_blocks';
/** A coarse grid of no more cells than this is dense: its blocks would save less than they cost to find. */
const MOST_DENSE_CELLS = 4096;

/** The first capacity. It grows with the liquid. */
const FIRST_BLOCKS = 1024;

function cellBlocks(recorder: Recorder, flags: Data, guess: number): Blocks {
  const room = recorder.growingRows(`about ${guess} blocks`, Math.min(guess, sizeOf(flags.set)));
  return { ...flaggedBlocks(recorder, flags, room), ofCells: true };
}

/** The blocks that hold a cell inside a level set. */
export function blocksInside(recorder: Recorder, { domain, values }: LevelSet): Blocks {
  const over = blockLattice(domain.cells);
  const kernel = { module, entry: 'flag_liquid', over, args: { liquid: values } };
  const { flags } = recorder.kernel({ ...kernel, write: { flags: 'u32' } });
  return cellBlocks(recorder, flags, FIRST_BLOCKS);
}

/** The cells of `coarse` that cover a set of the next finer grid. */
export function coarserSet(recorder: Recorder, fine: IndexSet, coarse: Domain): CellSet {
  if (fine.kind !== 'blocks' || fine.listed || sizeOf(coarse.cells) <= MOST_DENSE_CELLS) return coarse.cells;
  return recorder.shared('coarser blocks', [fine.table], () => {
    const over = blockLattice(coarse.cells);
    const { flags } = recorder.kernel({
      module,
      entry: 'flag_coarse',
      over,
      args: { fine: fine.table },
      write: { flags: 'u32' },
    });
    // Ragged edges keep the count from falling by the full 2^dim.
    const guess = Math.ceil(sizeOf(fine.list.set) / 2 ** (coarse.dim - 1)) + 64;
    return cellBlocks(recorder, flags, guess);
  });
}

export interface Colour {
  /** A thread for each cell of the colour. */
  readonly over: Lattice | Table;
  /** See kernels/solver/colours.wesl. */
  readonly cells: Code;
}

/** Classes of cells that share no matrix entry, and so can be relaxed at once. */
export function coloursOf(recorder: Recorder, set: CellSet, wide: boolean): Colour[] {
  if (set.kind === 'blocks' && set.listed && !wide) return listedColours(recorder, set);
  const count = wide ? 2 ** (set.dim + 1) : 2;
  const list = set.kind === 'blocks' ? set.list : undefined;
  const over = set.kind === 'blocks' ? shareOfBlocks(recorder, set, count) : pairsOf(set, wide ? 2 : 1);
  // Where no side is longer than 2, each parity has one cell, and that is red.
  const isTiny = wide && set.kind === 'lattice' && Math.max(...set.shape) <= 2;
  return Array.from({ length: count }, (_, colour) => colour)
    .filter((colour) => !isTiny || colour % 2 === 0)
    .map((colour) => ({ over, cells: new Code('solver/colours', { colour: int(colour), wide, list }, set.dim) }));
}

function listedColours(recorder: Recorder, set: Blocks): Colour[] {
  return recorder.shared('listed colours', [set.list], () => {
    const kernel = { module: 'solver/listed_colours', over: set };
    const room = rows(sizeOf(set), set.dim);
    const { is_black } = recorder.kernel({ ...kernel, entry: 'flag_black', write: { is_black: 'u32' } });
    const { before, total } = prefixSum(recorder, is_black);
    const { red, black } = recorder.kernel({
      ...kernel,
      entry: 'deal',
      args: { is_black: own(is_black), before },
      scatter: { red: ['u32', room], black: ['u32', room] },
    });
    const counts = [recorder.compute('u32', 'both - black', { both: set.count, black: total }), total];
    return [red, black].map((list, colour) => ({
      over: { rows: room, count: counts[colour] },
      cells: new Code(kernel.module, { list }, set.dim),
    }));
  });
}

/** Rows for a wide stencil's entries, and Code that finds a cell's: see kernels/solver/by_colour.wesl. */
export function orderByColour(set: CellSet): { rows: Rows; order: Code } {
  const { dim } = set;
  const side = blockSide(dim);
  const tile = pairsOf(set.kind === 'blocks' ? lattice(dim, [side, side, side]) : set, 2);
  const [width, height] = tile.shape;
  const perColour = strideFor(sizeOf(tile) * (set.kind === 'blocks' ? sizeOf(set.list.set) : 1));
  const args = {
    strides: int(...[1, width, width * height].slice(0, dim)),
    per_block: set.kind === 'blocks' ? uint(sizeOf(tile)) : undefined,
    per_colour: uint(perColour),
  };
  return { rows: rows(perColour * 2 ** (dim + 1), dim), order: new Code('solver/by_colour', args, dim) };
}

function pairsOf({ dim, shape }: Lattice, spacing: number): Lattice {
  return lattice(
    dim,
    shape.map((count, axis) => Math.ceil(count / (axis ? spacing : 2 * spacing))),
  );
}

function shareOfBlocks(recorder: Recorder, { dim, list, count }: Blocks, parts: number): Table {
  return recorder.shared(`one cell in ${parts}`, [count], () => ({
    rows: rows((sizeOf(list.set) * BLOCK_SITES) / parts, dim),
    count: recorder.compute('u32', `count / ${parts}u`, { count }),
  }));
}
