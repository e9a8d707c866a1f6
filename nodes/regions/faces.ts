// The faces that regions own: all those with one of the region's cells on either side.
import { Code, int, own, uint } from '../../src/data/code.ts';
import type { Blocks, Lattice } from '../../src/data/data.ts';
import { InputError } from '../../src/errors.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { reserve } from '../../src/eval/record/reports.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { listByRegion, type RegionLists } from './lists.ts';
import type { Regions } from './regions.ts';

/** An item is a site, with those of its faces that one region owns. */
export interface FaceLists extends RegionLists {
  /** Has `site_of(item)` and `faces_of(item)`, which is 1 or 0 on each axis. */
  readonly items: Code;
}

const FIRST_ITEMS = 2 ** 15;
const SITE_BITS = 29;

/** Has `of_cell(cell)` and `of_face(site, axis)`, which give a label, and `is_boundary(site, axis)`. */
export const ownersOf = ({ domain, label }: Regions): Code =>
  new Code('regions/owners', { domain: domain.code, label });

/**
 * Lists the owned faces at the sites of `over`. `choice` has `wants(site, axis) -> bool`, to list only some.
 * `name` tells apart the lists that one node makes.
 */
export function listFaces(
  recorder: Recorder,
  regions: Regions,
  name: string,
  { over = regions.domain.nodes, choice }: { over?: Lattice | Blocks; choice?: Code } = {},
): FaceLists {
  const { dim, nodes } = regions.domain;
  const bits = nodes.shape.slice(0, dim).map((count) => Math.ceil(Math.log2(count)));
  if (bits.reduce((a, b) => a + b) > SITE_BITS)
    throw new InputError(`its grid of ${regions.domain.description} is too large for regions. Lower the resolution.`);
  const shifts = bits.map((_, axis) => bits.slice(0, axis).reduce((a, b) => a + b, dim));
  const items = new Code(
    'regions/face_items',
    { shifts: int(...shifts), masks: int(...bits.map((count) => 2 ** count - 1)) },
    dim,
  );

  const kernel = { module: 'regions/list_faces', over };
  const args = { owners: ownersOf(regions), choice, items };
  const { counts } = recorder.kernel({ ...kernel, entry: 'count', args, write: { counts: 'u32' } });
  const { before, total } = prefixSum(recorder, counts);
  const rows = recorder.growingRows(name, FIRST_ITEMS, dim);
  const listed = recorder.kernel({
    ...kernel,
    entry: 'emit',
    args: { ...args, counts: own(counts), before: own(before), room: uint(rows.capacity) },
    scatter: { region: ['u32', rows], item: ['u32', rows] },
  });
  return { ...listByRegion(recorder, regions, { rows, count: reserve(recorder, rows, total) }, listed), items };
}
