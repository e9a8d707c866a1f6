import { own, uint } from '../../data/code.ts';
import { BLOCK_SITES, type Blocks, type Data, type Dim, type Lattice, lattice, type Rows } from '../../data/data.ts';
import { InputError } from '../../errors.ts';
import type { Recorder } from './recorder.ts';
import { reserve } from './reports.ts';
import { prefixSum } from './scan.ts';

const module = 'lib/activate';

/** Sites along a side of a block. */
export const blockSide = (dim: Dim): number => (dim === 3 ? 4 : 8);

/** The site at a place of the block whose packed coordinates are given, as kernels/lib/blocks.wesl finds it. */
export function siteInBlock({ dim, listed }: Blocks, packed: number, place: number): number[] {
  const [side, bits] = [blockSide(dim), dim === 3 ? 10 : 16];
  return Array.from({ length: dim }, (_, axis) => {
    const block = (packed >>> (axis * bits)) % 2 ** bits;
    return listed ? block : block * side + (Math.floor(place / side ** axis) % side) - (side + 2);
  });
}

/** One entry for each block of a sparse lattice whose sites may be marked from -2 to the last of `sites`. */
export function blockLattice({ dim, shape }: Lattice): Lattice {
  const side = blockSide(dim);
  // The margin, the block that dilation adds, and the empty rim: see kernels/lib/blocks.wesl.
  const blocks = shape.map((count) => Math.floor((count + 1) / side) + 4);
  const most = dim === 3 ? 2 ** 10 : 2 ** 16;
  if (Math.max(...blocks) > most)
    throw new InputError(`a sparse grid has at most ${side * (most - 3) - 3} cells a side. Lower the resolution.`);
  return lattice(dim, blocks);
}

/** The blocks that are marked with a 1, and their higher neighbours: all that a stencil covers if it starts in a marked one. */
export function activeBlocks(recorder: Recorder, marks: Data, room: Rows): Blocks {
  const over = marks.set as Lattice;
  const { flags } = recorder.kernel({ module, entry: 'dilate', over, args: { marks }, write: { flags: 'u32' } });
  return flaggedBlocks(recorder, flags, room);
}

/** The blocks that are flagged with a 1. They are numbered in the lattice's order, so no result depends on `room`. */
export function flaggedBlocks(recorder: Recorder, flags: Data, room: Rows): Blocks {
  return numbered(recorder, flags, room, BLOCK_SITES);
}

/** The sites of a lattice that are flagged with a 1, and no others. Kernels use them as they do blocks. */
export function flaggedSites(recorder: Recorder, flags: Data, room: Rows): Blocks {
  const { dim, shape } = flags.set as Lattice;
  const most = dim === 3 ? 2 ** 10 : 2 ** 16;
  if (Math.max(...shape) > most)
    throw new InputError(`a list of sites spans at most ${most - 1} cells a side. Lower the resolution.`);
  return { ...numbered(recorder, flags, room, 1), listed: true };
}

function numbered(recorder: Recorder, flags: Data, room: Rows, sites: number): Blocks {
  const over = flags.set as Lattice;
  const { before, total } = prefixSum(recorder, flags);
  const { table, list } = recorder.kernel({
    module,
    entry: 'number',
    over,
    args: { flags: own(flags), before: own(before), room: uint(room.capacity), sites: uint(sites) },
    write: { table: 'u32' },
    scatter: { list: ['u32', room] },
  });
  const count = recorder.compute('u32', `${sites}u * blocks`, { blocks: reserve(recorder, room, total) });
  return { kind: 'blocks', dim: over.dim, table, list, count };
}
