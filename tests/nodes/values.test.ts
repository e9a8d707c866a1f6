import { expect, test } from 'vitest';
import { catalogEntries } from '../../src/cli/describe.ts';
import { math, refusal } from '../support/graphs.ts';
import { expectClose, fixture, outputsOf } from './harness.ts';

test('every node type and group has help on itself and on each socket and parameter', () => {
  const entries = catalogEntries().filter(({ kind }) => kind !== 'construct');
  const missing = entries.flatMap(({ type, inputs, params, outputs, ...entry }) =>
    [['itself', entry], ...[inputs, params, outputs].flatMap(Object.entries)]
      .filter(([, { help }]) => !/\S\.$/.test(help ?? ''))
      .map(([name]) => `${type}: ${name}`),
  );
  expect(entries.length).toBeGreaterThan(40);
  expect(missing).toEqual([]);
});

test.each([
  ['a * b - c / 2', [-6.25, -6.25, -6.25]],
  ['pow(a, 2) + sqrt(b) + abs(a)', [6 + 3 ** 0.5, 6 + 3 ** 0.5, 6 + 3 ** 0.5]],
  ['u * a + v', [-2, -4, -3]],
  ['[length(u), min(a, b), u.z]', [3, -2, 2]],
  ['a > b ? u : v', [0, 0, 1]],
  ['a < b && c > 1', [0, 0, 0]],
])('Math gives %s alike from constants and from values on the GPU', async (formula, exact) => {
  const onGpu = fixture((recorder) => ({ kind: 'Number', value: recorder.compute('f32', 'x', { x: -2 }) }));
  for (const a of [-2, 'onGpu.value']) {
    const it = math(formula, { a, b: 3, c: 0.5, u: [1, 2, 2], v: [0, 0, 1] });
    const found = await outputsOf({ onGpu, it }, 'it.vector', 'it.number', 'it.boolean');
    expectClose(found, [exact, exact[0], Number(exact[0] !== 0)], 1e-5);
  }
});

test.each([
  ['1 / 0', /not finite/],
  ['"text"', /not text/],
  ['sqr(a)', /sqrt/],
])('Math refuses %s', async (formula, message) => {
  expect(await refusal(() => outputsOf({ it: math(formula) }, 'it.number'))).toMatch(message);
});
