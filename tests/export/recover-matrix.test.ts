import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recoverMatrix } from '../../src/export/recover-matrix.ts';

/** `entries` are [row, column, value]. */
function operator(size, entries, change = (value) => value) {
  const multiply = async (colour, weight, colours) => {
    multiply.products += colours;
    const products = new Float32Array(size * colours);
    for (const [row, column, value] of entries)
      if (colour[column] < colours) products[colour[column] * size + row] += value * weight[column];
    return products.map(change);
  };
  multiply.products = 0;
  return multiply;
}

const sorted = (entries) => entries.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
const listed = ({ entries: { rows, columns, values } }) =>
  sorted(rows.map((row, at) => [row, columns[at], values[at]]));

test('any symmetric matrix is found exactly, with its empty rows left out', async () => {
  const entry = fc.tuple(fc.nat(59), fc.nat(59), fc.constantFrom(-2, -1, 1, 0.375, 2 ** -20));
  const pairs = fc.uniqueArray(entry, { maxLength: 150, selector: ([a, b]) => String([a, b].sort()) });
  const property = fc.asyncProperty(pairs, fc.constantFrom(1, 5, 32), async (upper, batch) => {
    const entries = upper.flatMap(([a, b, value]) => [[a, b, value], ...(a === b ? [] : [[b, a, value]])]);
    const found = await recoverMatrix(60, operator(60, entries), batch);
    expect(listed(found)).toEqual(sorted(entries));
    expect(new Set(found.unknowns)).toEqual(new Set(entries.map(([row]) => row)));
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

test('a Laplacian of 10,000 rows takes a few hundred products', async () => {
  const entries = [];
  for (let row = 0; row < 1e4; row++) {
    const beside = [row % 100 && row - 1, row % 100 < 99 && row + 1, row >= 100 && row - 100, row < 9900 && row + 100];
    const others = beside.filter((column, side) => column !== false && (side > 0 || row % 100 > 0));
    entries.push([row, row, others.length], ...others.map((column) => [row, column, -1]));
  }
  const multiply = operator(1e4, entries);
  expect(String(listed(await recoverMatrix(1e4, multiply, 32)))).toBe(String(sorted(entries)));
  expect(multiply.products).toBeLessThan(300);
});

test('an operator that is not linear gives no matrix', async () => {
  const entries = [0, 1, 2].map((row) => [row, row, 2]);
  expect(
    await recoverMatrix(
      3,
      operator(3, entries, (value) => value * value),
      4,
    ),
  ).toBeUndefined();
});
