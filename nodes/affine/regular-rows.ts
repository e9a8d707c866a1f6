// The part of a pressure system that regions leave: a list of cells, with no room for any other.
import { own } from '../../src/data/code.ts';
import { type Blocks, type Data, sizeOf, vectorType } from '../../src/data/data.ts';
import type { Stencil } from '../../src/data/operators.ts';
import { flaggedSites } from '../../src/eval/record/blocks.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { alarm } from '../../src/eval/record/reports.ts';
import type { PressureSystem } from '../liquid/pressure-assemble.ts';
import type { Regions } from '../regions/regions.ts';
import { cellsOf } from '../solver/vectors.ts';

export interface RegularRows {
  readonly cells: Blocks;
  /** Without the links into regions. */
  readonly stencil: Stencil;
  /** Without what flows through the faces of regions. */
  readonly rhs: Data;
  /** A bit for each side of a cell that faces a region, and their number. See kernels/lib/sides.wesl. */
  readonly sides: Data;
  readonly sideCount: Data;
  /** Whether any cell has air beside it. */
  readonly leaks: Data;
  /** Whether two regions meet at an edge anywhere. */
  readonly pinches: Data;
}

const module = 'affine/regular';
const FIRST_CELLS = 2 ** 15;

export function regularRows(
  recorder: Recorder,
  system: PressureSystem,
  { domain, label }: Regions,
  velocity: Data,
): RegularRows {
  const plain = system.stencil as Stencil;
  const exposed = alarm(
    recorder,
    'error',
    'a region touches air or a solid. Make its mask with Interior Mask, from the same liquid and fractions, and a surfaceBand of 1 or more.',
  );
  const { flags } = recorder.kernel({
    module,
    entry: 'flag',
    over: domain.cells,
    args: { label: own(label), diagonal: plain.diagonal, leak: plain.leak, cut: system.cutCells, exposed },
    write: { flags: 'u32' },
  });
  const room = recorder.growingRows('regular cells', Math.min(FIRST_CELLS, sizeOf(domain.cells)), domain.dim);
  const cells: Blocks = { ...flaggedSites(recorder, flags, room), ofCells: true };
  const kernel = { module, over: cells };
  const { sides, side_count, pinches } = recorder.kernel({
    ...kernel,
    entry: 'find_sides',
    args: { label },
    write: { sides: 'u32', side_count: 'u32' },
    reduce: { pinches: ['u32', 'max'] },
  });
  const stencil = recorder.kernel({
    ...kernel,
    entry: 'keep_rows',
    args: { sides: own(sides), plain_links: plain.links, plain_leak: plain.leak },
    write: { links: vectorType(domain.dim), leak: 'f32', diagonal: 'f32' },
  });
  const args = { sides: own(sides), plain_rhs: cellsOf(system.rhs), velocity };
  const { rhs } = recorder.kernel({ ...kernel, entry: 'leave_out_inflow', args, write: { rhs: 'f32' } });
  const leaks = recorder.reduce('u32', 'max', 'u32(leak != 0.0)', { leak: stencil.leak });
  return { cells, stencil, rhs, sides, sideCount: side_count, leaks, pinches };
}
