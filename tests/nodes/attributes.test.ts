import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import { graphOf, node } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import {
  domainOf,
  expectClose,
  givenField,
  givenParticles,
  mean,
  outputsOf,
  read,
  sitesOf,
  startNodes,
  sum,
} from './harness.ts';

const SIDE = 6;
const scatter = (i, salt) => Math.fround(Math.abs(Math.sin(12.9898 * i + 78.233 * salt) * 43758.5453) % 1);

describe.each([2, 3])('in %iD', (dim) => {
  const domain = domainOf(dim, SIDE);
  const cells = sitesOf(Array(dim).fill(SIDE));
  const indices = [...Array(40 * dim).keys()];
  // They fill the lower part of the box, up to its walls.
  const position = indices.map((i) => [scatter(i, 0), 0.45 * scatter(i, 1), scatter(i, 2)].slice(0, dim));
  const [mass, heat] = [indices.map((i) => 1 + 3 * scatter(i, 3)), indices.map((i) => 10 * scatter(i, 4))];
  const given = givenParticles({ position, mass, heat });
  const weight = (cell, point) =>
    cell.reduce(
      (w, c, a) => w * Math.max(0, 1 - Math.abs(Math.min(Math.max(SIDE * point[a] - 0.5, 0), SIDE - 1) - c)),
      1,
    );

  test('Attribute to Grid gives the mean by mass, and marks where it has one', async () => {
    const grid = node('attribute-to-grid', {
      particles: 'given.value',
      domain: 'domain.domain',
      name: 'heat',
      elsewhere: -1,
      unit: 'K',
    });
    const spread = node('extrapolate', { field: 'grid.field', layers: 4 });
    const simulation = await startNodes({ domain, given, grid, spread }, ['grid.field', 'spread.field']);
    const expected = cells.map((cell) => {
      const weights = position.map((point, p) => mass[p] * weight(cell, point));
      return sum(weights) > 0 ? sum(weights.map((w, p) => w * heat[p])) / sum(weights) : -1;
    });
    expect(expected).toContain(-1);
    expectClose(await read(simulation, 'grid.field'), expected, 1e-4);
    expect(Math.min(...(await read(simulation, 'spread.field')))).toBeGreaterThan(0);
    expect(simulation.wires.get('spread.field').unit).toBe('K');
  });

  test('Grid to Attribute replaces a value or adds a change, from valid cells alone', async () => {
    const isValid = ([x]) => Number(x < 3);
    const [now, then] = [([x, y]) => x * x + 3 * y, ([x, y, z = 0]) => x - y + z];
    const from = { particles: 'given.value', field: 'now.value', name: 'heat' };
    const [replaced, changed] = await outputsOf(
      {
        domain,
        given,
        now: givenField('CellField', (cell) => (isValid(cell) ? now(cell) : 1e6), isValid),
        earlier: givenField('CellField', then),
        replace: node('grid-to-attribute', from),
        change: node('grid-to-attribute', { ...from, before: 'earlier.value' }),
      },
      'replace.particles',
      'change.particles',
    );
    const sampled = (valueAt) =>
      position.map((point) => {
        const weights = cells.map((cell) => isValid(cell) * weight(cell, point));
        return sum(weights) > 0 ? sum(weights.map((w, i) => w * valueAt(cells[i]))) / sum(weights) : undefined;
      });
    expect(sampled(now)).toContain(undefined);
    expectClose(
      replaced.map((p) => p.heat),
      sampled(now).map((value, p) => value ?? heat[p]),
      1e-4,
    );
    expectClose(
      changed.map((p) => p.heat),
      sampled((cell) => now(cell) - then(cell)).map((value, p) => heat[p] + (value ?? 0)),
      1e-4,
    );
  });

  test('Diffuse damps an insulated mode at its exact rate, and leaves invalid cells', async () => {
    const [side, length, diffusivity] = [16, 12, 0.02];
    const mode = ([x]) => Math.cos((Math.PI * (x + 0.5)) / length);
    const [result] = await outputsOf(
      {
        domain: domainOf(dim, side),
        given: givenField(
          'CellField',
          (cell) => (cell[0] < length ? 5 + mode(cell) : 99),
          ([x]) => Number(x < length),
        ),
        diffuse: node('diffuse', { field: 'given.value', diffusivity }),
      },
      'diffuse.field',
    );
    const kept = Math.exp(-diffusivity * ((Math.PI * side) / length) ** 2);
    const expected = sitesOf(Array(dim).fill(side)).map((cell) => (cell[0] < length ? 5 + kept * mode(cell) : 99));
    expectClose(result, expected, 1e-3);
    expect(mean(result)).toBeCloseTo(mean(expected), 5);
  });
});

test('Diffuse wraps round periodic sides, does nothing at zero, and warns at its cap', async () => {
  const diffuse = (more) => node('diffuse', { field: 'given.value', ...more });
  const simulation = await startNodes(
    {
      domain: domainOf(2, 8, { left: 'periodic', right: 'periodic' }),
      given: givenField('CellField', ([x]) => Number(x === 0)),
      none: diffuse({ diffusivity: 0 }),
      capped: diffuse({ diffusivity: 1, maxPasses: 1 }),
    },
    ['none.field', 'capped.field'],
  );
  expect((await read(simulation, 'none.field')).slice(0, 8)).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
  expect((await read(simulation, 'capped.field')).slice(0, 8)).toEqual([0.75, 0.125, 0, 0, 0, 0, 0, 0.125]);
  expect(JSON.stringify(simulation.remarks)).toMatch(/needs 512 steps/);
});

test("two emitters and a pool keep their own values through a liquid's steps, the same in every run", async () => {
  const nozzle = (x) => node('box', { centre: [x, 0.7, 0], size: [0.15, 0.15, 1] });
  const value = (amount, more = {}) => node('attribute-value', { name: 'viscosity', value: amount, ...more });
  const emit = (particles, name) =>
    node('emit', {
      particles,
      domain: 'domain.domain',
      shape: `${name}Nozzle.shape`,
      attributes: `${name}.attributes`,
    });
  const graph = graphOf({
    domain: domainOf(2, 16),
    poolShape: node('box', { centre: [0.5, 0.15, 0], size: [1, 0.3, 1] }),
    thinNozzle: nozzle(0.25),
    thickNozzle: nozzle(0.75),
    pool: value(7),
    thin: value(2),
    hot: node('attribute-value', { name: 'temperature', value: 400 }),
    thick: value(500, { attributes: 'hot.attributes' }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'poolShape.shape', attributes: 'pool.attributes' }),
    sim: node('simulation', { particles: 'seed.particles' }),
    left: emit('sim.particles', 'thin'),
    right: emit('left.particles', 'thick'),
    liquid: node(
      'group',
      { particles: 'right.particles', domain: 'domain.domain' },
      { group: 'liquid-step', version: 1 },
    ),
    end: node('simulation-end', { particles: 'liquid.particles', dt: 'liquid.dt' }, { zone: 'sim' }),
  });
  const run = async () => {
    const simulation = await start(graph, { library });
    await advance(simulation, 10);
    return read(simulation, 'end.particles');
  };
  const particles = await run();
  expect(new Set(particles.map((p) => `${p.viscosity} ${p.temperature}`))).toEqual(new Set(['7 0', '2 0', '500 400']));
  const middle = (amount) => mean(particles.filter((p) => p.viscosity === amount).map((p) => p.position[0]));
  expect([middle(2) < 0.35, middle(500) > 0.65]).toEqual([true, true]);
  expect(await run()).toEqual(particles);
});

test("Reseed's newcomers take a neighbour's value, and Join keeps it", async () => {
  const position = sitesOf([8, 8]).map((cell) => cell.map((c) => (c + 0.3) / 8));
  const [particles] = await outputsOf(
    {
      domain: domainOf(2, 8),
      given: givenParticles({ position, velocity: position, dye: position.map(([x]) => 1 + Math.floor(8 * x)) }),
      liquid: givenField('LevelSet', () => -1),
      still: givenField('FaceField', () => [0, 0]),
      weights: node('spline-weights', { domain: 'domain.domain' }),
      reseed: node('reseed', {
        particles: 'given.value',
        liquid: 'liquid.value',
        velocity: 'still.value',
        weights: 'weights.weights',
      }),
      join: node('join-particles', { a: 'given.value', b: 'reseed.particles' }),
    },
    'join.particles',
  );
  expect(particles.length).toBe(5 * 64);
  expect(particles.map(({ dye }) => dye)).toEqual(particles.map(({ position: [x] }) => 1 + Math.floor(8 * x)));
});

test("the manual's wiring conducts heat, and gives a viscosity past the surface", async () => {
  const wiring = JSON.parse(readFileSync('docs/attributes.md', 'utf8').split('```')[1].replace('json', ''));
  const simulation = await startNodes(
    {
      domain: domainOf(2, 8),
      pool: node('box', { centre: [0.5, 0.25, 0], size: [1, 0.5, 1] }),
      seed: node('seed-particles', { domain: 'domain.domain', shape: 'pool.shape', jitter: 0 }),
      sort: node('set-attribute', {
        particles: 'seed.particles',
        name: 'temperature',
        formula: 'position.x < 0.5 ? 300 : 400',
      }),
      time: node('math', { formula: '0.5' }),
      ...wiring,
      conduct: { ...wiring.conduct, inputs: { field: 'heat.field', dt: 'time.number' } },
    },
    ['warmed.particles', 'viscosity.field'],
  );
  const warmed = await read(simulation, 'warmed.particles');
  expect(mean(warmed.map((p) => p.temperature))).toBeCloseTo(350, 2);
  expect(mean(warmed.filter((p) => p.position[0] < 0.5).map((p) => p.temperature))).toBeGreaterThan(303);
  const above = (await read(simulation, 'viscosity.field')).slice(40, 48);
  expect([above[0] > 900, above[7] < 8]).toEqual([true, true]);
  expect(simulation.wires.get('viscosity.field').unit).toBe('Pa s');
});

test.each([
  [node('attribute-to-grid', { particles: 'seed.particles', domain: 'domain.domain', name: 'mas' }), /no "mas".*mass/],
  [
    node('attribute-to-grid', { particles: 'seed.particles', domain: 'domain.domain', name: 'velocity' }),
    /holds vec2f/,
  ],
  [node('attribute-value', { name: 'mass' }), /source itself gives "mass"/],
  [node('attribute-value', { name: 'constructor' }), /cannot name an attribute/],
])('a wrong name is refused: %#', async (wrong, message) => {
  const nodes = { domain: domainOf(2, 8), seed: node('seed-particles', { domain: 'domain.domain' }), wrong };
  const watch = [wrong.type === 'attribute-value' ? 'wrong.attributes' : 'wrong.field'];
  await expect(startNodes(nodes, watch)).rejects.toThrow(message);
});
