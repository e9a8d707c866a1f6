import { describe, expect, test } from 'vitest';
import { math, node, refusal } from '../support/graphs.ts';
import {
  domainOf,
  dot,
  expectClose,
  givenField,
  givenParticles,
  minus,
  norm,
  outputsOf,
  read,
  sitesOf,
  startNodes,
  sum,
} from './harness.ts';

describe.each([2, 3])('particles in %iD', (dim) => {
  const cut = (vectors) => vectors.map((vector) => vector.slice(0, dim));
  const position = cut([
    [0.25, 0.5, 0.75],
    [0.5, 0.125, 0.25],
    [0.875, 0.75, 0.5],
  ]);
  const velocity = cut([
    [1, -2, 0.5],
    [-3, 4, 12],
    [0, 0.5, -1],
  ]);
  const mass = [1, 2, 4];
  const given = givenParticles({ position, velocity, mass });
  const [particles, domain] = ['given.value', 'domain.domain'];

  test('Advect is third order on a rotation, and splits a long step', async () => {
    const errorAfter = async (angle, resolution) => {
      const nodes = {
        domain: domainOf(dim, resolution),
        given: givenParticles({ position: cut([[0.75, 0.5, 0.5]]) }),
        flow: node('linear-flow', { domain, centre: [0.5, 0.5, 0.5], xGradient: [0, -1, 0], yGradient: [1, 0, 0] }),
        dt: math('a', { a: angle, unit: 's' }),
        it: node('advect', { particles, velocity: 'flow.velocity', dt: 'dt.number' }),
      };
      const [[moved]] = await outputsOf(nodes, 'it.particles');
      return norm(minus(moved.position, [0.5 + Math.cos(angle) / 4, 0.5 + Math.sin(angle) / 4, 0.5]));
    };
    // One step of a third-order method errs by the fourth power of its length.
    expectClose(Math.log2((await errorAfter(0.5, 4)) / (await errorAfter(0.25, 4))), 4, 0.1);
    expect(await errorAfter(3, 16)).toBeLessThan(1e-3);
  });

  test('CFL Step lets the fastest particle or solid cross the Courant number of cells', async () => {
    const cfl = (more) => node('cfl-step', { particles, domain, courant: 2, ...more });
    const nodes = {
      domain: domainOf(dim, 10),
      given,
      solid: node('linear-flow', { domain, mean: [0, -40, 0] }),
      coasting: cfl(),
      falling: cfl({ acceleration: [0, -300, 0] }),
      pushed: cfl({ solidVelocity: 'solid.velocity' }),
    };
    const [speed, coasting, falling, pushed] = await outputsOf(
      nodes,
      'coasting.speed',
      'coasting.limit',
      'falling.limit',
      'pushed.limit',
    );
    expectClose(speed, norm(velocity[1]), 1e-5);
    expectClose([speed * coasting, (speed + 300 * falling) * falling, 40 * pushed], [0.2, 0.2, 0.2], 1e-6);
  });

  test('Reseed fills thin cells and thins crowded ones, and keeps mass and volume', async () => {
    const countIn = ([x, y]) => (y >= 4 ? 1 : [1, 2 ** dim, 5 * 2 ** dim][x % 3]);
    const cells = sitesOf(Array(dim).fill(6));
    const places = cells.flatMap((cell) =>
      Array.from({ length: countIn(cell) }, (_, k) =>
        cell.map((c, axis) => (c + ((0.1 + k * [0.37, 0.61, 0.23][axis]) % 0.9) + 0.05) / 6),
      ),
    );
    const masses = places.map((_, i) => 1 + (i % 5));
    const nodes = {
      domain: domainOf(dim, 6),
      given: givenParticles({ position: places, velocity: places, mass: masses, volume: masses.map((m) => m / 8) }),
      liquid: givenField('LevelSet', ([, y]) => (y + 0.5 - 5.75) / 6),
      flow: node('linear-flow', { domain, mean: [1, 2, 3] }),
      weights: node('spline-weights', { domain }),
      it: node('reseed', { particles, liquid: 'liquid.value', velocity: 'flow.velocity', weights: 'weights.weights' }),
    };
    const [after] = await outputsOf(nodes, 'it.particles');
    const counts = cells.map(
      (cell) => after.filter((one) => one.position.every((x, axis) => Math.floor(6 * x) === cell[axis])).length,
    );
    expect(counts).toEqual(cells.map(([, y]) => (y >= 4 ? 1 : 2 ** dim)));
    expectClose(
      [sum(after.map((one) => one.mass)), 8 * sum(after.map((one) => one.volume))].map((x) => x / sum(masses)),
      [1, 1],
      1e-6,
    );
    expect(new Set(after.map(({ id }) => id)).size).toBe(after.length);
    const born = after.filter(({ id }) => id >= places.length);
    expectClose(
      born.map((one) => one.velocity),
      cut(born.map(() => [1, 2, 3])),
      1e-5,
    );
  });

  test('Set Attribute adds a number and replaces a vector', async () => {
    const nodes = {
      given,
      heat: node('set-attribute', { particles, name: 'heat', formula: 'a * mass + position.y + id', a: 3 }),
      it: node('set-attribute', {
        particles: 'heat.particles',
        name: 'velocity',
        formula: 'velocity * heat + u',
        u: [1, 2, 3],
      }),
    };
    const [after] = await outputsOf(nodes, 'it.particles');
    const heats = mass.map((m, i) => 3 * m + position[i][1] + i);
    expect(after.map(({ heat }) => heat)).toEqual(heats);
    expect(after.map((one) => one.velocity)).toEqual(
      velocity.map((v, i) => v.map((x, axis) => x * heats[i] + axis + 1)),
    );
  });

  test('Measure Particles combines a formula over the live particles, and gives 0 for none', async () => {
    const ways = ['sum', 'mean', 'min', 'max'];
    const measure = (from) => {
      const measures = ways.map((combine) => [
        combine,
        node('measure-particles', { particles: from, combine, formula: '-mass * length(velocity)' }),
      ]);
      const nodes = {
        given,
        domain: domainOf(dim, 4),
        none: node('seed-particles', { domain }),
        ...Object.fromEntries(measures),
      };
      return outputsOf(nodes, ...ways.map((way) => `${way}.value`));
    };
    const values = mass.map((m, i) => -m * norm(velocity[i]));
    expectClose(
      await measure(particles),
      [sum(values), sum(values) / 3, Math.min(...values), Math.max(...values)],
      1e-5,
    );
    expect(await measure('none.particles')).toEqual([0, 0, 0, 0]);
  });

  test('Momentum Probe gives the totals of mechanics', async () => {
    const [origin, gravity] = [
      [1, 2, 0],
      [1, -10, 0],
    ];
    const outputs = ['mass', 'momentum', 'angularMomentum', 'kinetic', 'energy'].map((name) => `it.${name}`);
    const found = await outputsOf({ given, it: node('momentum-probe', { particles, origin, gravity }) }, ...outputs);
    const total = (of) =>
      sum(mass.map((m, i) => m * of([...position[i], 0].slice(0, 3), [...velocity[i], 0].slice(0, 3))));
    const about = (axis) => (x, v) => {
      const [arm, b, c] = [minus(x, origin), (axis + 1) % 3, (axis + 2) % 3];
      return arm[b] * v[c] - arm[c] * v[b];
    };
    const kinetic = total((_, v) => dot(v, v) / 2);
    const axes = [0, 1, 2];
    const exact = [
      7,
      axes.map((axis) => total((_, v) => v[axis])),
      axes.map((axis) => total(about(axis))),
      kinetic,
      kinetic - total((x) => dot(x, gravity)),
    ];
    expectClose(found, exact, 1e-4);
  });

  test('Sink removes what is in its shape or past an open side, and Count Inside counts it', async () => {
    const places = cut([
      [0.5, 0.5, 0.5],
      [1.1, 0.5, 0.5],
      [-0.1, 0.5, 0.5],
      [0.2, -0.1, 0.5],
      [0.2, 0.2, 0.2],
    ]);
    const nodes = {
      domain: domainOf(dim, 4, { right: 'open', bottom: 'open' }),
      given: givenParticles({ position: places }),
      drain: node('sphere', { centre: [0.5, 0.5, 0.5], radius: 0.1 }),
      it: node('sink', { particles, domain, shape: 'drain.shape' }),
      inside: node('count-inside', { particles, shape: 'drain.shape' }),
    };
    const [left, count] = await outputsOf(nodes, 'it.particles', 'inside.count');
    expect([left.map(({ id }) => id), count]).toEqual([[2, 4], 1]);
  });

  const seeded = (centre) => ({
    domain: domainOf(dim, 8),
    box: node('box', { centre, size: [0.5, 0.5, 0.5] }),
    it: node('seed-particles', { domain, shape: 'box.shape', density: 800 }),
  });

  test('a source half outside the domain seeds only the overlap', async () => {
    const simulation = await startNodes(seeded([0, 0.5, 0.5]), ['it.particles']);
    const born = await read(simulation, 'it.particles');
    expect(born.length).toBe(8 ** dim / 2);
    expect(born.filter(({ position: [x] }) => x <= 0 || x >= 0.25)).toEqual([]);
    expectClose(sum(born.map((one) => one.mass)), 400 * 0.5 ** dim, 1e-3);
    expect(simulation.warnings).toEqual([]);
  });

  test('a source wholly outside the domain warns', async () => {
    const simulation = await startNodes(seeded([-1, 0.5, 0.5]), ['it.particles']);
    expect(await read(simulation, 'it.particles')).toEqual([]);
    expect(simulation.warnings).toEqual([expect.stringMatching(/"it".*has no room for a particle/)]);
  });
});

test.each([
  ['set-attribute', { name: 'position', formula: '1' }, 'particles', /"position" holds vec2f/],
  ['set-attribute', { name: 'id', formula: '1' }, 'particles', /"id" holds u32/],
  ['set-attribute', { name: 'two words' }, 'particles', /cannot name an attribute/],
  ['measure-particles', { formula: 'position' }, 'value', /gives a vector/],
  ['measure-particles', { formula: 'positon.x' }, 'value', /Did you mean "position"/],
  ['momentum-probe', {}, 'mass', /velocity/],
])('%s refuses %j', async (type, values, output, message) => {
  const nodes = {
    given: givenParticles({ position: [[0, 0]] }),
    it: node(type, { particles: 'given.value', ...values }),
  };
  expect(await refusal(() => outputsOf(nodes, `it.${output}`))).toMatch(message);
});
