// Sums over the items of each region, in an order that depends on no thread and no capacity.
import { Code, own, uint } from '../../src/data/code.ts';
import { componentsOf, type Data, rows } from '../../src/data/data.ts';
import type { Table } from '../../src/data/particles.ts';
import type { KernelSpec, Recorder } from '../../src/eval/record/recorder.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';

/** Items by region, cut into pieces of a few items of one region. A thread takes a piece. */
export interface RegionLists {
  readonly regions: Table;
  readonly pieces: Table;
  /** See kernels/regions/pieces.wesl. */
  readonly code: Code;
  /** Each region's first piece, and one more row for the end. */
  readonly firstPieces: Data;
}

const module = 'regions/lists';
const PIECE = 32;
const CHUNK = 128;
const DIGITS = 16;

/** A stable radix sort of u32 keys below `bound`, with a u32 value each. */
function sortByKey(
  recorder: Recorder,
  items: Table,
  given: Record<'keys' | 'values', Data>,
  bound: number,
): typeof given {
  const chunks = rows(Math.ceil(items.rows.capacity / CHUNK));
  let sorted = given;
  for (let shift = 0; 2 ** shift < bound; shift += Math.log2(DIGITS)) {
    const kernel = { module, over: chunks };
    const args = {
      ...sorted,
      count: items.count,
      shift: uint(shift),
      chunks: uint(chunks.capacity),
      chunk_size: uint(CHUNK),
    };
    const scatter = { tallies: ['u32', rows(DIGITS * chunks.capacity)] } as const;
    const { before } = prefixSum(recorder, recorder.kernel({ ...kernel, entry: 'tally', args, scatter }).tallies);
    const placed = recorder.kernel({
      ...kernel,
      entry: 'place',
      args: { ...args, before },
      scatter: { placed_keys: ['u32', items.rows], placed_values: ['u32', items.rows] },
    });
    sorted = { keys: placed.placed_keys, values: placed.placed_values };
  }
  return sorted;
}

/** `region` is each item's row among `regions`, and `item` is any u32 that stands for it. Items keep their order. */
export function listByRegion(
  recorder: Recorder,
  regions: Table,
  items: Table,
  { region, item }: Record<'region' | 'item', Data>,
): RegionLists {
  const { capacity } = regions.rows;
  const { keys, values } = sortByKey(recorder, items, { keys: region, values: item }, capacity);
  const piece_size = uint(PIECE);
  const { start, piece_count } = recorder.kernel({
    module,
    entry: 'find_start',
    over: rows(capacity + 1),
    args: { keys, count: items.count, piece_size },
    write: { start: 'u32', piece_count: 'u32' },
  });
  const { before: firstPieces, total } = prefixSum(recorder, piece_count);
  const pieces = { rows: rows(Math.ceil(items.rows.capacity / PIECE) + capacity, regions.rows.dim), count: total };
  const spans = recorder.kernel({
    module,
    entry: 'find_span',
    over: pieces,
    args: { first_pieces: firstPieces, start, capacity: uint(capacity), piece_size },
    write: { owner: 'u32', first: 'u32', end: 'u32' },
  });
  const args = { items: values, owner: own(spans.owner), first: own(spans.first), end: own(spans.end) };
  return {
    regions: { rows: regions.rows, count: regions.count },
    pieces,
    firstPieces,
    code: new Code('regions/pieces', args),
  };
}

/** Adds up `partials`, which has a row for each piece, by region. Rows beyond the regions' count are not set. */
export function sumPieces(recorder: Recorder, lists: RegionLists, partials: Data): Data {
  const scatter = { sums: [partials.type, lists.regions.rows] } as const;
  return recorder.kernel({ ...summing(recorder, lists, partials), scatter }).sums;
}

/** The same as f32 rows, with one region's components after another's. */
export function sumPiecesFlat(recorder: Recorder, lists: RegionLists, partials: Data): Data {
  return recorder.kernel({ ...summing(recorder, lists, partials), write: { flat: 'f32' } }).flat;
}

function summing(recorder: Recorder, { regions, firstPieces }: RegionLists, partials: Data): KernelSpec<never> {
  const components = componentsOf(partials.type);
  const over = {
    rows: rows(regions.rows.capacity * components),
    count: recorder.compute('u32', `count * ${components}u`, { count: regions.count }),
  };
  const args = { partials, first_pieces: firstPieces, components: uint(components) };
  return { module, entry: 'sum_pieces', over, args };
}
