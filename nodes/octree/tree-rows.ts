import { Code, int, own, uint } from '../../src/data/code.ts';
import { type Data, lattice, type Rows, rows, sizeOf } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { cellCounts, type Tree } from './tree.ts';

/** The sites of every level that take part in a solve, in one list, finest first. Each holds its low faces. */
export interface TreeRows {
  readonly set: Rows;
  /** Packed, and counted from -1. */
  readonly sites: Data;
  readonly levels: Data;
  /** The rows of each row's neighbours on its own level. */
  readonly beside: Data;
  /** See kernels/octree/rows.wesl. */
  readonly finder: Code;
}

const module = 'octree/numbering';
const FIRST_ROWS = 2 ** 15;

/** `near` tells which finest sites the regular solve uses. */
export function listRows(recorder: Recorder, tree: Tree, near: { mass: Data; reached: Data }): TreeRows {
  const { domain, depth } = tree;
  const { dim } = domain;
  const most = (dim === 3 ? 2 ** 10 : 2 ** 16) - 2;
  if (Math.max(...domain.cells.shape) > most)
    throw new InputError(`a tree has at most ${most} cells a side. Lower the resolution.`);
  const lattices = Array.from({ length: depth }, (_, level) =>
    lattice(
      dim,
      domain.cells.shape.map((count) => (count >> level) + 2),
    ),
  );
  const places = rows(lattices.reduce((sum, each) => sum + sizeOf(each), 0));
  const finderOf = (table?: Data) => new Code('octree/rows', { cells: cellCounts(domain), table }, dim);
  const passes = lattices.map((over, level) => ({ over, args: { level: int(level), rows: finderOf() } }));

  let flags: Data | undefined;
  for (const { over, args } of passes) {
    const all = { ...args, tree: tree.code, ...(!flags && near) };
    const scatter = { flags: flags ?? (['u32', places] as const) };
    flags = recorder.kernel({ module, entry: 'flag', over, args: all, scatter }).flags;
  }
  const { before, total } = prefixSum(recorder, flags as Data);
  const room = recorder.growingRows(`sites of ${domain.description}`, Math.min(places.capacity + 1, FIRST_ROWS), dim);
  const set = { ...room, count: reserve(recorder, room, recorder.compute('u32', 'total + 1u', { total })) };

  let listed: { table?: Data; sites: Data; levels: Data } = {
    sites: recorder.zeros('u32', set),
    levels: recorder.zeros('i32', set),
  };
  for (const { over, args } of passes) {
    const scatter = { ...listed, table: listed.table ?? (['u32', places] as const) };
    const all = { ...args, before, room: uint(set.capacity) };
    listed = recorder.kernel({ module, entry: 'number', over, args: all, scatter });
  }
  const { sites, levels } = listed;
  const finder = finderOf(listed.table);
  const { beside } = recorder.kernel({
    module,
    entry: 'link',
    over: set,
    args: { sites: own(sites), levels: own(levels), rows: finder },
    scatter: { beside: ['u32', rows(2 * dim * set.capacity)] },
  });
  return { set, sites, levels, beside, finder };
}
