import { describe, expect, test } from 'vitest';
import { binsOf } from '../../nodes/particles/bins.ts';
import sort from '../../nodes/particles/sort.ts';
import { lattice, rows, SINGLE } from '../../src/data/data.ts';
import { Domain } from '../../src/data/domain.ts';
import { appendRows, listFlagged, removeRows } from '../../src/eval/record/compact.ts';
import { prefixSum } from '../../src/eval/record/scan.ts';
import { evaluate, randomInts } from '../support/running.ts';

const SIZES = [0, 1, 63, 64, 65, 1025, 70001];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const indices = (length) => Array.from({ length }, (_, index) => index);

/** A table with `spare` dead rows, which hold values that must never count. */
function tableOf(recorder, count, spare, dim = undefined) {
  const table = { rows: rows(count + spare, dim), count: recorder.upload('u32', SINGLE, [count]) };
  const dead = Array(table.rows.capacity - count).fill(999);
  const column = (type, ...planes) =>
    recorder.upload(
      type,
      table.rows,
      planes.flatMap((plane) => [...plane, ...dead]),
    );
  return { table, column };
}

describe.each(SIZES)('%i rows', (size) => {
  const values = randomInts(size, 500);
  const flags = randomInts(size, 2, 7);

  test('reduce to their sum, least and greatest', async () => {
    const signed = values.map((value) => value - 600);
    const result = await evaluate((recorder) => {
      const { table, column } = tableOf(recorder, size, 5);
      const reduce = (type, combine, from) => recorder.reduce(type, combine, 'x', { x: column(type, from) }, table);
      return {
        sum: reduce('u32', 'sum', values),
        min: reduce('f32', 'min', values),
        max: reduce('i32', 'max', signed),
      };
    });
    expect(result.sum).toEqual([sum(values)]);
    if (size) expect([...result.min, ...result.max]).toEqual([Math.min(...values), Math.max(...signed)]);
  });

  test('sum to the same bits whatever the capacity', async () => {
    const floats = values.map((value) => Math.fround(Math.exp(value / 50)));
    const {
      0: [tight],
      ...roomy
    } = await evaluate((recorder) => ({
      ...[0, 1, 3000, 140000].map((spare) => {
        const { table, column } = tableOf(recorder, size, spare);
        return recorder.reduce('f32', 'sum', 'x', { x: column('f32', floats) }, table);
      }),
    }));
    expect(Math.abs(tight - sum(floats))).toBeLessThanOrEqual(1e-6 * tight);
    expect(Object.values(roomy).flat()).toEqual([tight, tight, tight]);
  });

  test.each([0, 3])('have their prefix sum, with %i to spare', async (spare) => {
    const { before, total } = await evaluate((recorder) => {
      const { table, column } = tableOf(recorder, size, spare);
      return prefixSum(recorder, column('u32', values), table.count);
    });
    let running = 0;
    expect(before.slice(0, size + 1)).toEqual([0, ...values.map((value) => (running += value))]);
    expect(total).toEqual([running]);
  });

  test('are listed by their flags, in room that grows', async () => {
    const { list, count } = await evaluate((recorder) =>
      listFlagged(recorder, recorder.upload('u32', rows(size), flags), recorder.growingRows('room', 1)),
    );
    expect(list.slice(0, count[0])).toEqual(indices(size).filter((row) => flags[row]));
  });

  test.each(['some', 'all', 'none'])('lose %s, and keep their columns together', async (which) => {
    const keep = flags.map((flag) => ({ some: flag, all: 0, none: 1 })[which]);
    const result = await evaluate((recorder) => {
      const { table, column } = tableOf(recorder, size, 2);
      const columns = { id: column('u32', indices(size)), value: column('f32', values) };
      const { count, columns: kept } = removeRows(recorder, table, columns, column('u32', keep));
      return { count, ...kept };
    });
    const ids = result.id.slice(0, result.count[0]);
    expect(ids.toSorted((a, b) => a - b)).toEqual(indices(size).filter((row) => keep[row]));
    expect(result.value.slice(0, ids.length)).toEqual(ids.map((id) => values[id]));
  });

  test('are appended, with zeros in the columns that one side lacks', async () => {
    const { count, ...columns } = await evaluate((recorder) => {
      const [had, more] = [tableOf(recorder, 2, size), tableOf(recorder, size, 4)];
      const old = { both: had.column('u32', [5, 6]), old: had.column('u32', [7, 8]) };
      const added = { both: more.column('u32', values), added: more.column('u32', flags) };
      const joined = appendRows(recorder, had.table, old, { ...more.table, columns: added });
      return { count: joined.count, ...joined.columns };
    });
    expect(count).toEqual([size + 2]);
    expect(columns).toEqual({ both: [5, 6, ...values], old: [7, 8, ...flags.map(() => 0)], added: [0, 0, ...flags] });
  });

  test.each([2, 3])('sort by cell and then id in %iD', async (dim) => {
    const shape = [13, 7, 5].slice(0, dim);
    const domain = new Domain(dim, shape, 0.5, [0, 0, 0], Array(6).fill('wall'));
    // Some lie a cell outside, and belong to the nearest.
    const sites = shape.map((count, axis) => randomInts(size, count + 2, axis + 2).map((site) => site - 1));
    const cellOf = (row) =>
      shape.reduceRight((cell, count, axis) => cell * count + Math.min(count - 1, Math.max(0, sites[axis][row])), 0);
    const ids = indices(size).map((row) => (row * 7919) % 100003);
    const result = await evaluate((recorder) => {
      const { table, column } = tableOf(recorder, size, 9, dim);
      const position = column(`vec${dim}f`, ...sites.map((plane) => plane.map((site) => 0.5 * site + 0.2)));
      const particles = { kind: 'Particles', dim, ...table, attributes: { position, id: column('u32', ids) } };
      const sorted = sort.build(recorder, { particles, domain, every: 1 }).particles;
      return { ...binsOf(recorder, particles, domain), sortedIds: sorted.attributes.id };
    });
    const cells = indices(size).map(cellOf);
    const order = indices(size).sort((a, b) => cells[a] - cells[b] || ids[a] - ids[b]);
    expect(result.order.slice(0, size)).toEqual(order);
    expect(result.sortedIds.slice(0, size)).toEqual(order.map((row) => ids[row]));
    expect(result.first).toEqual(result.first.map((_, cell) => cells.filter((other) => other < cell).length));
  });
});

test.each([
  [2, [1, 1]],
  [2, [65, 17]],
  [3, [9, 33, 5]],
  [3, [41, 43, 40]],
])('a %iD lattice of %j reduces', async (dim, shape) => {
  const values = randomInts(
    shape.reduce((a, b) => a * b),
    500,
  );
  const { total } = await evaluate((recorder) => ({
    total: recorder.reduce('u32', 'sum', 'x', { x: recorder.upload('u32', lattice(dim, shape), values) }),
  }));
  expect(total).toEqual([sum(values)]);
});

test('rows that cannot grow report that they are full', async () => {
  const overfull = evaluate((recorder) => listFlagged(recorder, recorder.upload('u32', rows(3), [1, 1, 1]), rows(2)));
  await expect(overfull).rejects.toThrow('Node "job", frame 0: it needs 3 rows, and its fixed capacity is 2');
});

test('a variable that is declared in a loop starts each pass at zero', async () => {
  const source = `fn main(row: u32) {
    for (var pass_ = 0u; pass_ <= row; pass_++) { var sums: array<u32, 2>; sums[1] += 1u; args::set_result(sums[1]); }
  }`;
  const { result } = await evaluate((recorder) =>
    recorder.kernel({ module: { source }, over: rows(4), write: { result: 'u32' } }),
  );
  expect(result).toEqual([1, 1, 1, 1]);
});
