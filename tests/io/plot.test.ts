import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linearAxis, logAxis, tickLabels } from '../../src/io/plot/axes.ts';
import { widthOf, wrapped } from '../../src/io/plot/markup.ts';
import { plotSvg } from '../../src/io/plot/plot.ts';

test('an axis holds its values, with a few ticks whose labels all differ', () => {
  const values = fc.array(fc.float({ noNaN: true, noDefaultInfinity: true }), { minLength: 1, maxLength: 4 });
  const near = fc.tuple(values, fc.double({ min: 0, max: 1e-3, noNaN: true })).map(([[at], by]) => [at, at * (1 + by)]);
  fc.assert(
    fc.property(fc.oneof(values, near), (all) => {
      const sizes = all.map(Math.abs).filter(Boolean);
      for (const [axis, held] of [[linearAxis('', all), all], ...(sizes.length ? [[logAxis('', sizes), sizes]] : [])]) {
        const { ticks } = axis;
        const slack = 1e-6 * (ticks[1] - ticks[0]);
        expect(ticks.length).toBeGreaterThanOrEqual(2);
        expect(ticks.length).toBeLessThanOrEqual(9);
        expect(new Set(tickLabels(axis)).size).toBe(ticks.length);
        expect(held.filter((value) => value < ticks[0] - slack || value > ticks.at(-1) + slack)).toEqual([]);
      }
    }),
    { seed: 12, numRuns: 500 },
  );
});

test('branches differ in their dashes or symbols, and so without their colours', () => {
  const series = Array.from({ length: 30 }, () => ({ name: 'a', points: [[0.5, 0.5]], style: 'marked' }));
  const svg = plotSvg('', { x: linearAxis('', []), y: linearAxis('', []), series });
  const samples = [...svg.matchAll(/dasharray="([^"]*)"\/><path d="M[\d. ]+([^"]*)"/g)];
  expect(new Set(samples.map(([, dashes, symbol]) => dashes + symbol)).size).toBe(30);
});

test('long names are wrapped, and lose nothing', () => {
  expect(wrapped('couple:=partitioned-coupling', 150)).toEqual(['couple:=partitioned-', 'coupling']);
  const lines = wrapped(`a ${'水'.repeat(40)} b`, 100);
  expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(100);
  expect(lines.join('').replaceAll(' ', '')).toBe(`a${'水'.repeat(40)}b`);
});
