import fc from 'fast-check';
import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { refinementOf } from '../../src/lab/convergence/levels.ts';
import { estimateOrder } from '../../src/lab/convergence/order.ts';
import { graphOf, node, refusal } from '../support/graphs.ts';

const halving = (values, exact?) => values.map((value, level) => ({ size: 2 ** -level, value, exact }));
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('any power law gives back its order and limit, whatever the ratios of its levels', () => {
  const laws = fc.tuple(between(0.3, 4), between(-5, 5), fc.constantFrom(-3, 1), between(1.1, 3), between(1.1, 3));
  fc.assert(
    fc.property(laws, ([order, limit, factor, first, second]) => {
      const samples = [1, 1 / first, 1 / first / second].map((size) => ({
        size,
        value: limit + factor * size ** order,
      }));
      const estimate = estimateOrder(samples);
      expect(estimate.order).toBeCloseTo(order, 6);
      expect(estimate.limit).toBeCloseTo(limit, 5);
      expect(estimateOrder(samples.map((sample) => ({ ...sample, exact: limit }))).order).toBeCloseTo(order, 6);
    }),
    { seed: 12 },
  );
});

test.each([
  ['oscillates', halving([1.4, 0.9, 1.05]), /oscillate/],
  ['oscillates', halving([1.4, 1.1, 0.95], 1), /changes sign/],
  ['diverges', halving([1, 2, 4]), /do not converge/],
  ['diverges', halving([1, 2, 3]), /do not converge/],
  ['diverges', halving([1, 1, 2]), /do not converge/],
  ['diverges', halving([2.16, 2.04, 2.01], 1), /not converge to the exact.* tend to 2, with order 2\.00/],
  ['rounding', halving([1, 1 + 2 ** -22, 1 - 2 ** -23]), /only by rounding/],
  ['rounding', halving([0, 0, 0]), /only by rounding/],
  ['rounding', halving([3, 3, 3], 3), /only by rounding/],
])('values that show no order are called so: %s, case %#', (verdict, samples, words) => {
  expect(estimateOrder(samples)).toMatchObject({ verdict, order: undefined, summary: expect.stringMatching(words) });
});

test('further levels tell whether the order has settled, and those lost in rounding do not count', () => {
  expect(estimateOrder(halving([1.64, 1.16, 1.04, 1.01])).summary).toBe(
    'The observed order is 2.00, and the values tend to 1.',
  );
  expect(estimateOrder(halving([1.4, 1.16, 1.04, 1.01])).summary).toMatch(/not settled: the coarser levels give 1\.00/);
  expect(estimateOrder(halving([1 + 16e-6, 1 + 4e-6, 1 + 1e-7], 1)).summary).toMatch(
    /order is 2\.00.*down to rounding/,
  );
});

test("the usual levels end at a graph's own resolution where there is room, and refine anything else from its own", async () => {
  const levels = (graph, options = {}) => refinementOf(graph, library, options).values;
  const box = presets.get('floating-box');
  expect(levels(box)).toEqual([12, 24, 48]);
  expect(levels(box, { levels: 4 })).toEqual([12, 24, 48, 96]);
  expect(levels(box, { refine: 'fps' })).toEqual([24, 48, 96]);
  expect(levels(box, { values: [30, 10, 20] })).toEqual([10, 20, 30]);
  const bare = graphOf({ grid: node('domain', { resolution: 21 }), step: node('substep', { limit: 0.2 }) });
  expect(levels(bare)).toEqual([11, 21, 42]);
  expect(levels(bare, { refine: 'step.limit' })).toEqual([0.2, 0.1, 0.05]);
  expect(refinementOf(box, library, { refine: 'drag', values: [4, 2, 1] }).isSize).toBe(true);
  expect(await refusal(() => levels(box, { refine: 'drag' }))).toMatch(/no usual levels for "drag"/);
  expect(await refusal(() => levels(box, { refine: 'coupling' }))).toMatch(/not a number/);
  expect(await refusal(() => levels(box, { values: [8, 8, 16] }))).toMatch(/all differ/);
  expect(await refusal(() => levels(box, { values: [8, 16] }))).toMatch(/from 3 to 12 levels/);
});
