import { describe, expect, test } from 'vitest';
import { math, node, repeatEnd } from '../support/graphs.ts';
import { domainOf, expectClose, givenField, minus, norm, outputsOf, sitesOf } from './harness.ts';

const PERIODIC = Object.fromEntries(
  ['left', 'right', 'bottom', 'top', 'back', 'front'].map((side) => [side, 'periodic']),
);

/** `given` after some steps through node "flow". */
async function advected(nodes, dt, steps, settings = {}) {
  const loop = {
    dt: math('a', { a: dt }),
    steps: node('repeat', { field: 'given.value', maxPasses: steps }),
    step: node('advect-field', { field: 'steps.field', velocity: 'flow.velocity', dt: 'dt.number', ...settings }),
    end: repeatEnd('steps', { field: 'step.field' }),
  };
  return (await outputsOf({ ...nodes, ...loop }, 'end.field'))[0];
}
const flow = (values) => node('linear-flow', { domain: 'domain.domain', ...values });

describe('Advect Field', () => {
  test.each([
    [2, 'CellField'],
    [3, 'FaceField'],
  ])('in %iD carries a %s round a periodic box, at first or second order', async (dim, kind) => {
    const errorAt = async (n, scheme) => {
      const wave = (site, phase) => Math.sin((2 * Math.PI * (site[0] + site[dim - 1])) / n + phase);
      const valueAt = (site) => (kind === 'CellField' ? wave(site, 0) : site.map((_, axis) => wave(site, axis)));
      const nodes = {
        domain: domainOf(dim, n, PERIODIC),
        flow: flow({ mean: [1, -1, -1].with(dim - 1, 2) }),
        given: givenField(kind, valueAt),
      };
      const found = await advected(nodes, 0.2 / n, (5 * n) / 3, { scheme, limiter: false });
      const sites = sitesOf(Array(dim).fill(kind === 'CellField' ? n : n + 1));
      const inside = (values) => values.filter((_, i) => !sites[i].includes(n)).flat();
      const exact = inside(sites.map(valueAt));
      return norm(minus(inside(found), exact)) / norm(exact);
    };
    const order = async (scheme) => Math.log2((await errorAt(12, scheme)) / (await errorAt(24, scheme)));
    expect(await order('maccormack')).toBeGreaterThan(1.8);
    expect(await order('semi-lagrangian')).toBeLessThan(1.05);
  });

  test('keeps a turning square within its range, unless the limiter is off', async () => {
    const nodes = {
      domain: domainOf(2, 32),
      flow: flow({ centre: [0.5, 0.5, 0], xGradient: [0, -1, 0], yGradient: [1, 0, 0] }),
      given: givenField('CellField', ([x, y]) => Number(x >= 20 && x < 28 && y >= 12 && y < 20)),
    };
    const [limited, free] = [
      await advected(nodes, Math.PI / 40, 20),
      await advected(nodes, Math.PI / 40, 20, { limiter: false }),
    ];
    expect([Math.min(...limited), Math.max(...limited)]).toEqual([0, expect.closeTo(1, 2)]);
    expect(Math.max(...limited)).toBeLessThanOrEqual(1);
    expect(limited[24 * 32 + 16]).toBeGreaterThan(0.98);
    expect(Math.max(...free)).toBeGreaterThan(1.05);
    const reverted = await advected(nodes, Math.PI / 40, 20, { overshoot: 'revert' });
    expect(Math.min(...reverted)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...reverted)).toBeLessThan(Math.max(...limited));
  });

  test('lets the ambient value in through an open side', async () => {
    const nodes = {
      domain: domainOf(2, 8, { left: 'open', right: 'open' }),
      flow: flow({ mean: [1, 0, 0] }),
      given: givenField('CellField', () => 1),
    };
    expectClose((await advected(nodes, 1 / 8, 3, { ambient: 5 })).slice(0, 8), [5, 5, 5, 1, 1, 1, 1, 1], 1e-5);
  });

  test('fetches nothing from inside a solid', async () => {
    const nodes = {
      domain: domainOf(2, 8),
      flow: flow({ mean: [1, 0, 0] }),
      shape: node('half-space', { point: [3.5 / 8, 0, 0], normal: [1, 0, 0] }),
      solid: node('collider', { shape: 'shape.shape' }),
      given: givenField('CellField', ([x]) => (x < 3 ? 9 : 1)),
    };
    expectClose((await advected(nodes, 2 / 8, 1, { collider: 'solid.collider' })).slice(4, 8), [1, 1, 1, 1], 1e-4);
  });

  test.each([
    ['deep in it', undefined, 2],
    ['that are not valid', 0, 4],
  ])("gives a solid's velocity to the faces %s", async (_, mask, buried) => {
    const nodes = {
      domain: domainOf(2, 8),
      flow: flow({}),
      shape: node('half-space', { point: [0, 4.2 / 8, 0], normal: [0, 1, 0] }),
      solid: node('collider', { shape: 'shape.shape', velocity: [3, 0, 0] }),
      given: givenField('FaceField', () => [9, 0]),
      marked: {
        inputs: { field: 'given.value' },
        build: (recorder, { field }) => ({
          ...field,
          valid: mask === 0 ? recorder.zeros('u32', field.values.set) : mask,
        }),
      },
      dt: math('a', { a: 0.1 }),
      step: node('advect-field', {
        field: 'marked.value',
        velocity: 'flow.velocity',
        dt: 'dt.number',
        collider: 'solid.collider',
      }),
    };
    const [found] = await outputsOf(nodes, 'step.field');
    const rows = [0, 1, 2, 3, 4, 5];
    expect(rows.map((y) => found[9 * y + 4][0])).toEqual(rows.map((y) => (y < buried ? 3 : 9)));
  });

  test.each([
    ['still', 0, 0],
    ['moving', 8, 7],
  ])('stretches a shear exactly beside a %s no-slip side', async (_, wall, row) => {
    const nodes = {
      domain: domainOf(2, 8, { bottom: 'no-slip', top: 'no-slip' }),
      flow: flow({ centre: [0, wall / 8, 0], yGradient: [0, 1, 0] }),
      shape: node('half-space', { point: [0, 1, 0], normal: [0, -1, 0] }),
      lid: node('collider', { shape: 'shape.shape', velocity: [8, 0, 0] }),
      given: givenField('FaceField', ([, y]) => [y + 0.5, 0]),
    };
    const found = await advected(nodes, 0.1, 1, { collider: 'lid.collider' });
    expectClose(found[9 * row + 4][0], wall + (row + 0.5 - wall) * Math.exp(-0.1), 2e-4);
  });
});

test('CFL Step measures a face field, and not the faces that do not exist', async () => {
  const nodes = {
    domain: domainOf(2, 8),
    given: givenField('FaceField', ([x, y]) => [y === 8 ? 99 : 3, x === 8 ? 99 : 4]),
    cfl: node('cfl-step', { domain: 'domain.domain', velocity: 'given.value', courant: 2 }),
  };
  expectClose(await outputsOf(nodes, 'cfl.speed', 'cfl.limit'), [5, 0.05], 1e-6);
});
