import { type Args, Code, int, own, uint } from '../../src/data/code.ts';
import { type Data, type Rows, rows } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { cellCounts, coarseLevels, nodesOfLevel, type Tree } from './tree.ts';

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
  const placesAt = (level: number) =>
    domain.cells.shape.slice(0, dim).reduce((all, count) => all * ((count >> level) + 2), 1);
  const places = rows(coarseLevels(depth).reduce((sum, level) => sum + placesAt(level), placesAt(0)));
  const finderOf = (table?: Data) => new Code('octree/rows', { cells: cellCounts(domain), table }, dim);
  const passes = (entry: string, args: Args, finest?: Args) =>
    [0, ...coarseLevels(depth)].map((level) => ({
      module,
      entry,
      over: level ? nodesOfLevel(domain, level) : near.mass.set,
      args: { ...args, ...(!level && finest), level: int(level), rows: finderOf() },
    }));

  const { flags } = passes('flag', { tree: tree.code }, { mass: own(near.mass), reached: own(near.reached) }).reduce(
    (scatter, kernel) => recorder.kernel({ ...kernel, scatter }),
    { flags: recorder.zeros('u32', places, near.reached) },
  );
  const { before, total } = prefixSum(recorder, flags);
  const room = recorder.growingRows(`sites of ${domain.description}`, Math.min(places.capacity, FIRST_ROWS), dim);
  const set = { ...room, count: reserve(recorder, room, recorder.compute('u32', 'total + 1u', { total })) };
  const listed = passes('number', { before, room: uint(set.capacity) }).reduce(
    (scatter, kernel) => recorder.kernel({ ...kernel, scatter }),
    { table: flags, sites: recorder.zeros('u32', set), levels: recorder.zeros('i32', set) },
  );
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
