import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { math, node, probe, simulationEnd } from '../support/graphs.ts';
import { folderWith, graphText } from './sluice.ts';

const wave = readFileSync(new URL('../../examples/carried-wave.json', import.meta.url));

test('it recovers the second order of MacCormack with no exact value, and the first of semi-Lagrangian with one', () => {
  const { json, text, read } = folderWith({ 'wave.json': wave });
  const second = json('converge wave.json --probe gauge --resolutions 24,32,56');
  expect([second.verdict, second.levels.map(({ at }) => at)]).toEqual(['converges', [24, 32, 56]]);
  expect(Math.abs(second.order - 2)).toBeLessThan(0.1);
  expect(second.limit).toBeCloseTo(-Math.SQRT1_2, 3);

  const first = text('converge wave.json --probe gauge --exact exact --set scheme=semi-lagrangian --out study');
  expect(Math.abs(Number(/observed order is (\d\.\d\d)/.exec(first)[1]) - 1)).toBeLessThan(0.05);
  const rows = String(read('study/convergence.csv'))
    .trim()
    .split('\r\n')
    .map((row) => row.split(','));
  expect(rows.map(([level]) => level)).toEqual(['resolution', '32', '64', '128']);
  for (const [, value, , error] of rows.slice(1)) expect(Number(error)).toBeCloseTo(Number(value) + Math.SQRT1_2, 4);
  expect(String(read('study/convergence.svg'))).toMatch(/>against the exact value: order 0\.9\d</);
});

test("refining fps stops each level at the same time, and a level that fails leaves the others' order", () => {
  // Euler's steps of y' = -y, which divide by zero below 5 frames a second.
  const nodes = {
    sim: node('simulation', { y: 1, fps: { param: 'fps' }, frames: 10 }),
    step: math('(a - a / b) * (b - 5) / max(b - 5, 0)', { a: 'sim.y', b: { param: 'fps' } }),
    end: simulationEnd({ y: 'step.number' }),
    y: probe('end.y'),
  };
  const graph = graphText(nodes, { params: { fps: { type: 'number', default: 10, unit: 'Hz' } } });
  const { sluice, refusal, read } = folderWith({ 'decay.json': graph, 'mine/convergence.csv': 'mine' });
  const { status, stdout } = sluice(
    `converge decay.json --probe y --refine fps --values 4,10,20,40 --exact ${Math.exp(-1)} --json`,
  );
  const { levels, order } = JSON.parse(stdout);
  expect([status, levels.map(({ steps }) => steps)]).toEqual([1, [undefined, 10, 20, 40]]);
  expect(levels[0].failure).toMatch(/frame 1/);
  expect(levels[1].value).toBeCloseTo(0.9 ** 10, 5);
  expect(Math.abs(order - 1)).toBeLessThan(0.05);

  expect(refusal('converge decay.json --probe z --refine fps')).toMatch(/no probe "z". Did you mean "y"/);
  expect(refusal('converge decay.json --probe y --refine fps --values 10,12.5,20')).toMatch(
    /fps = 12.5: no frame ends at 1 s/,
  );
  expect(refusal('converge decay.json --probe y --refine fps --out mine')).toMatch(/convergence.csv" is in the way/);
  expect(String(read('mine/convergence.csv'))).toBe('mine');
});
