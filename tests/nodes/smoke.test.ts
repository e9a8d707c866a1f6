import { describe, expect, test } from 'vitest';
import { math, node } from '../support/graphs.ts';
import { domainOf, expectClose, givenField, givenParticles, outputsOf, sitesOf, sum } from './harness.ts';

const dt = math('a', { a: 0.5 });
const constant = (value) => node('constant-field', { domain: 'domain.domain', value });

test('Smoke Source fills its shape, Fade thins it, and Measure Smoke finds it', async () => {
  const nodes = {
    dt,
    domain: domainOf(2, 32),
    clear: constant(0),
    vent: node('sphere', { centre: [0.5, 0.3, 0], radius: 0.2 }),
    once: node('smoke-source', { field: 'clear.field', shape: 'vent.shape', value: 3 }),
    twice: node('smoke-source', { field: 'once.field', shape: 'vent.shape', value: 3 }),
    fade: node('fade', { field: 'twice.field', dt: 'dt.number', rate: 2 }),
    measure: node('measure-smoke', { density: 'fade.field' }),
  };
  expectClose(await outputsOf(nodes, 'measure.amount', 'measure.height'), [(3 * Math.PI * 0.04) / Math.E, 0.3], 1e-3);
});

test('Buoyancy lifts each face by the mean of its two cells', async () => {
  const nodes = {
    dt,
    domain: domainOf(2, 4),
    still: node('linear-flow', { domain: 'domain.domain' }),
    soot: constant(2),
    heat: givenField('CellField', ([, y]) => 10 + y),
    lift: node('buoyancy', {
      velocity: 'still.velocity',
      dt: 'dt.number',
      density: 'soot.field',
      temperature: 'heat.value',
      densityLift: -1,
      thermalLift: 4,
      ambient: 10,
    }),
  };
  expect((await outputsOf(nodes, 'lift.velocity'))[0][2 * 5 + 1]).toEqual([0, 0.5 * (4 * 1.5 - 2)]);
});

test('Place Field moves a field into part of a wider grid', async () => {
  const nodes = {
    domain: domainOf(2, 4),
    ramp: givenField('CellField', ([x]) => x),
    wide: domainOf(2, 12, { size: [3, 1, 1] }),
    ground: node('constant-field', { domain: 'wide.domain', value: 9 }),
    place: node('place-field', { onto: 'ground.field', field: 'ramp.value', offset: [1, 0, 0] }),
  };
  expectClose((await outputsOf(nodes, 'place.field'))[0].slice(0, 12), [9, 9, 9, 9, 0, 1, 2, 3, 9, 9, 9, 9], 1e-6);
});

test("a projection that starts from the last step's pressure has nothing left to do", async () => {
  const project = (more) =>
    node(
      'group',
      { velocity: 'flow.value', open: 'fractions.open', dt: 'dt.number', ...more },
      { group: 'smoke-projection', version: 1 },
    );
  const nodes = {
    dt,
    domain: domainOf(2, 16, { top: 'open' }),
    flow: givenField('FaceField', ([x, y]) => [Math.sin(x * y), Math.cos(x + y)]),
    fractions: node('solid-fractions', { domain: 'domain.domain' }),
    cold: project({ tolerance: 1e-6 }),
    warm: project({ pressure: 'cold.pressure' }),
  };
  const [cold, warm] = await outputsOf(nodes, 'cold.iterations', 'warm.iterations');
  expect(cold).toBeGreaterThan(3);
  expect(warm).toBe(0);
});

describe('wavelets', () => {
  const PERIODIC = { left: 'periodic', right: 'periodic', bottom: 'periodic', top: 'periodic' };

  test('the transform has the taps of CDF 4.6 on nodes and CDF 3.7 in cells', async () => {
    const LOW = {
      node: [35, -140, -55, 920, -557, -2932, 2625, 8400, 2625, -2932, -557, 920, -55, -140, 35].map(
        (tap) => tap / 8192,
      ),
      cell: [35, -105, -195, 865, 363, -3489, -307, 11025, 11025, -307, -3489, 363, 865, -195, -105, 35].map(
        (tap) => tap / 16384,
      ),
    };
    const HIGH = { node: [1, -4, 6, -4, 1].map((tap) => tap / 16), cell: [-1, 3, -3, 1].map((tap) => tap / 8) };
    const halve = (line, taps, first) =>
      Array.from({ length: line.length / 2 }, (_, k) =>
        sum(taps.map((tap, m) => tap * line[(2 * k + m + first) & (line.length - 1)])),
      );
    const levels = (line, family) =>
      line.length === 1 ? line : [...levels(halve(line, LOW[family], -7), family), ...halve(line, HIGH[family], -1)];
    const line = Array.from({ length: 32 }, (_, x) => Math.sin(x * x));
    const nodes = {
      domain: domainOf(2, 32, PERIODIC),
      given: givenField('FaceField', ([x]) => [line[x % 32], line[x % 32]]),
      transform: node('wavelet-transform', { velocity: 'given.value' }),
      inverse: node('inverse-wavelet-transform', { coefficients: 'transform.coefficients' }),
    };
    const [coefficients, again] = await outputsOf(nodes, 'transform.coefficients', 'inverse.field');
    for (const [axis, family] of ['node', 'cell'].entries()) {
      const firstRow = (values) => values.slice(0, 32).map((value) => value[axis]);
      expectClose(firstRow(coefficients), levels(line, family), 1e-5);
      expectClose(firstRow(again), line, 1e-5);
    }
  });

  test.each([2, 3])(
    'in %iD the sampler crosses no wall, wraps round, and keeps a uniform flow up to the sides',
    async (dim) => {
      const places = sitesOf(Array(dim).fill(4)).map((site) => site.map((k) => [0, 0.03, 0.6, 1][k]));
      const sampled = async (speed) => {
        const nodes = {
          dt,
          domain: domainOf(dim, 8, {
            left: 'periodic',
            right: 'periodic',
            ...(dim === 3 && { size: [1, 1, 1], back: 'periodic', front: 'periodic' }),
          }),
          noise: node('random-potential', { domain: 'domain.domain', speed }),
          eddies: node('curl', { potential: 'noise.potential' }),
          given: node('add-force', { velocity: 'eddies.velocity', dt: 'dt.number', acceleration: [2, 0, -4] }),
          recover: node('group', { velocity: 'given.velocity' }, { group: 'wavelet-recovery', version: 1 }),
          flow: node('curl-flow-velocity', { potential: 'recover.potential' }),
          points: givenParticles({ position: places }),
          sample: node('sample-velocity', { particles: 'points.value', velocity: 'flow.velocity' }),
        };
        return (await outputsOf(nodes, 'sample.particles'))[0].map(({ velocity }) => velocity);
      };
      expectClose(
        await sampled(0),
        places.map(() => [1, 0, -2].slice(0, dim)),
        1e-5,
      );
      const stirred = await sampled(1);
      const where = (axis, x) => stirred.filter((_, i) => places[i][axis] === x);
      const throughWalls = [...where(1, 0), ...where(1, 1)].map(([, v]) => v);
      expectClose(
        throughWalls,
        throughWalls.map(() => 0),
        1e-5,
      );
      expectClose(where(0, 0), where(0, 1), 1e-5);
      expect(Math.max(...where(1, 0.6).map(([, v]) => Math.abs(v)))).toBeGreaterThan(0.05);
    },
  );
});
