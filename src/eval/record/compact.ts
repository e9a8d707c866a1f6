import { own, uint } from '../../data/code.ts';
import { type Data, type Rows, rows, sizeOf } from '../../data/data.ts';
import type { Table } from '../../data/particles.ts';
import type { Recorder } from './recorder.ts';
import { reserve } from './reports.ts';
import { prefixSum } from './scan.ts';

type Columns = Readonly<Record<string, Data>>;

const module = 'lib/rows';
/** Holes are usually few, so few threads share them. */
const ROWS_PER_FILLER = 64;

/** The indices of the rows whose u32 flag is 1, in order. `slots` gives each row's place in that list. */
export function listFlagged(recorder: Recorder, flags: Data, room: Rows): Table & { list: Data; slots: Data } {
  const { before, total } = prefixSum(recorder, flags);
  const args = { before, room: uint(room.capacity) };
  const { list } = recorder.kernel({
    module,
    entry: 'list_flagged',
    over: rows(sizeOf(flags.set)),
    args,
    scatter: { list: ['u32', room] },
  });
  return { rows: room, count: reserve(recorder, room, total), list, slots: before };
}

/** Drops the rows whose u32 `keep` is 0. Rows from the end fill the holes, so the cost follows the number dropped. */
export function removeRows(
  recorder: Recorder,
  table: Table,
  columns: Columns,
  keep: Data,
): { count: Data; columns: Columns } {
  const { before, total } = prefixSum(recorder, keep, table.count);
  const args = { kept_before: before, kept: total };
  const scatter = { movers: ['u32', table.rows], holes: ['u32', table.rows] } as const;
  const { movers, holes } = recorder.kernel({ module, entry: 'pair_up', over: table, args, scatter });
  const moves = recorder.kernel({ module, entry: 'count_holes', over: total.set, args, write: { holes: 'u32' } }).holes;
  const over = rows(Math.ceil(table.rows.capacity / ROWS_PER_FILLER));
  const fill = (values: Data): Data =>
    recorder.kernel({
      module,
      entry: 'fill_hole',
      over,
      args: { movers, holes, moves, threads: uint(over.capacity) },
      scatter: { values },
    }).values;
  return {
    count: total,
    columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, fill(values)])),
  };
}

/** Adds the rows of `added` at the end. A column that only one side has is zero on the other. */
export function appendRows(
  recorder: Recorder,
  table: Table,
  columns: Columns,
  added: Table & { columns: Columns },
): { count: Data; columns: Columns } {
  const needed = recorder.compute('u32', 'had + more', { had: table.count, more: added.count });
  const count = reserve(recorder, table.rows, needed);
  const over = { rows: added.rows, count: recorder.compute('u32', 'count - had', { count, had: table.count }) };
  const entries = Object.entries({ ...added.columns, ...columns }).map(([name, { type }]) => {
    const args = {
      start: table.count,
      added: own(added.columns[name] ?? recorder.zeros(type, added.rows, added.count)),
    };
    const values = columns[name] ?? recorder.zeros(type, table.rows, table.count);
    return [name, recorder.kernel({ module, entry: 'append', over, args, scatter: { values } }).values];
  });
  return { count, columns: Object.fromEntries(entries) };
}
