import { Code, constant, own } from '../../src/data/code.ts';
import { type Data, type Rows, rows, sizeOf } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import type { Particles, Table } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { listFlagged } from '../../src/eval/record/compact.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';

/** Particles by cell: see kernels/lib/sorted.wesl. */
export interface Bins {
  readonly first: Data;
  readonly order: Data;
}

const module = 'particles/sort';

/** One row per cell, in the order of `cell_index`. */
export function cellRows(domain: Domain): Rows {
  return rows(sizeOf(domain.cells), domain.dim);
}

/** The same box, or a little more, in cells of another size. */
export function withCellsOf({ dim, cells, dx, origin, boundaries }: Domain, size: number): Domain {
  const shape = cells.shape.map((count) => Math.ceil((count * dx) / size));
  return new Domain(dim, shape, size, origin, boundaries);
}

export function checkDim(particles: Particles, domain: Domain): void {
  if (particles.dim !== domain.dim)
    throw new InputError(
      `the particles are ${particles.dim}D and the domain is ${domain.dim}D. Seed them in this domain.`,
    );
}

/** Sorts indices, not data, by cell and then id. All nodes that see the same positions share one sort. `known` supplies it. */
export function binsOf(recorder: Recorder, particles: Particles, domain: Domain, known?: Bins): Bins {
  const { position, id } = particles.attributes;
  checkDim(particles, domain);
  return recorder.shared(`bins in ${domain.description}`, [position, id, particles.count], () => {
    if (known) return known;
    const counted = recorder.kernel({
      module,
      entry: 'count',
      over: particles,
      args: { domain: domain.code, position: own(position) },
      write: { cell: 'u32', slot: 'u32' },
      atomic: { counts: recorder.zeros('u32', cellRows(domain), position) },
    });
    return finishSort(recorder, particles, counted);
  });
}

/** A table's rows by a u32 key, which is a row of `keys`, and in their own order within each. */
export function groupRows(recorder: Recorder, table: Table, key: Data, keys: Rows): Bins {
  const { id, ...counted } = recorder.kernel({
    module,
    entry: 'count_keys',
    over: table,
    args: { key: own(key) },
    write: { id: 'u32', slot: 'u32' },
    atomic: { counts: recorder.zeros('u32', keys, key) },
  });
  return finishSort(recorder, { ...table, dim: keys.dim ?? 3, attributes: { id } }, { ...counted, cell: key });
}

/** The rest of a counting sort, from each particle's bin, its slot in that bin, and the bins' counts. Only `live` bins count. */
export function finishSort(
  recorder: Recorder,
  over: Table & Pick<Particles, 'dim'> & { readonly attributes: { readonly id: Data } },
  { cell, slot, counts }: Record<'cell' | 'slot' | 'counts', Data>,
  live?: Data,
): Bins {
  const first = prefixSum(recorder, counts).before;
  const unranked = recorder.kernel({
    module,
    entry: 'place',
    over,
    args: { first, cell: own(cell), id: own(over.attributes.id), slot: own(slot) },
    scatter: { ids: ['u32', over.rows], rows: ['u32', over.rows] },
  });
  const { order } = recorder.kernel({
    module,
    entry: 'rank',
    over: live ? { rows: counts.set as Rows, count: live } : counts.set,
    args: { ...unranked, first, BATCH: constant(2 ** (over.dim + 1)) },
    scatter: { order: ['u32', over.rows] },
  });
  return { first, order };
}

/** The rows of `values` that `order` names, as an array over `over`. */
export function permuted(recorder: Recorder, over: Table, values: Data, order: Data): Data {
  const args = { values, order: own(order) };
  return recorder.kernel({ module, entry: 'permute', over, args, write: { moved: values.type } }).moved;
}

export function sortedCode(recorder: Recorder, particles: Particles, domain: Domain): Code {
  return new Code('lib/sorted', { ...binsOf(recorder, particles, domain), domain: domain.code });
}

/** The cells that hold particles, as a list, and each cell's slot in it. */
export function occupiedCells(
  recorder: Recorder,
  particles: Particles,
  domain: Domain,
): Table & { list: Data; slots: Data } {
  const { first } = binsOf(recorder, particles, domain);
  return recorder.shared('occupied cells', [first], () => {
    const source = 'fn main(cell: u32) { args::set_flags(u32(args::first(cell + 1u) > args::first(cell))); }';
    const { flags } = recorder.kernel({
      module: { source },
      over: cellRows(domain),
      args: { first },
      write: { flags: 'u32' },
    });
    // Splashing spreads particles over about a third more cells than they were seeded in.
    const guess = Math.min(sizeOf(domain.cells), (1.35 * particles.rows.capacity) / 2 ** domain.dim + 256);
    return listFlagged(
      recorder,
      flags,
      recorder.growingRows(`cells for ${particles.rows.capacity} particles`, guess, domain.dim),
    );
  });
}
