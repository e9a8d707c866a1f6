import { Code, constant, int, own } from '../../src/data/code.ts';
import { type Data, type Lattice, type Rows, rows, sizeOf } from '../../src/data/data.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { finishSort } from '../particles/bins.ts';

/** The tiles that particles of any size overlap, each with a list of those particles in a fixed order. */
export interface Cover extends Table {
  /** See kernels/transfer/cover.wesl. */
  readonly code: Code;
  /** A row for each particle and tile that overlap. */
  readonly pairs: Rows;
  /** A particle's pairs are the rows from starts(p) to starts(p + 1). */
  readonly starts: Data;
  /** That row, for each entry of the lists. */
  readonly places: Data;
}

const module = 'transfer/build_cover';
/** Most boxes span no more tiles than this on an axis. */
const USUAL_SPAN = 3;

/** `boxes` has `first_tile(particle)` and `last_tile(particle)`, which lie within `tiles`. */
export function coverOf(recorder: Recorder, particles: Particles, boxes: Code, tiles: Lattice): Cover {
  const { dim, attributes } = particles;
  if (Math.max(...tiles.shape) > (dim === 3 ? 2 ** 10 : 2 ** 16))
    throw new InputError('the grid is too long on one side. Lower the resolution.');
  const all = rows(sizeOf(tiles), dim);
  const shape = int(...tiles.shape.slice(0, dim));
  const common = { shape, USUAL: constant(USUAL_SPAN - 1) };
  const tally = (): Data => recorder.zeros('u32', all, attributes.position);
  const { last, sizes } = recorder.kernel({
    module,
    entry: 'measure',
    over: particles,
    args: { boxes },
    write: { last: 'u32', sizes: 'u32' },
  });
  const { loads, reaches, ...counted } = recorder.kernel({
    module,
    entry: 'count',
    over: particles,
    args: { ...common, boxes },
    write: { cell: 'u32', slot: 'u32' },
    atomic: { counts: tally(), loads: tally(), reaches: tally() },
  });
  const room = (what: string, guess: number): Rows =>
    recorder.growingRows(`${what} for ${particles.rows.capacity} particles`, guess, dim);
  const pairs = room('overlaps', USUAL_SPAN ** dim * particles.rows.capacity);
  const { before: starts } = prefixSum(recorder, sizes, particles.count);
  const { before: ends, total } = prefixSum(recorder, loads);
  const held = reserve(recorder, pairs, total);
  const flags = recorder.compute('u32', 'u32(loads > 0u)', { loads });
  const occupied = listFlagged(recorder, flags, room('covered tiles', Math.min(all.capacity, particles.rows.capacity)));
  const { members, places, headers } = recorder.kernel({
    module,
    entry: 'enlist',
    over: occupied,
    args: {
      ...common,
      ...finishSort(recorder, particles, counted),
      tile: own(occupied.list),
      last,
      reaches,
      starts,
      ends,
      held,
    },
    scatter: { members: ['u32', pairs], places: ['u32', pairs], headers: ['u32', rows(3 * occupied.rows.capacity)] },
  });
  const code = new Code('transfer/cover', { members, headers });
  return { rows: occupied.rows, count: occupied.count, code, pairs, starts, places };
}
