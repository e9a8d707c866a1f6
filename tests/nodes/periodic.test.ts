import { describe, expect, test } from 'vitest';
import { node } from '../support/graphs.ts';
import { domainOf, expectClose, givenField, givenParticles, outputsOf, sitesOf } from './harness.ts';

const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'];
const periodicDomain = (shape, axes = shape.length) =>
  domainOf(shape.length, Math.max(...shape), {
    size: [...shape, 1].slice(0, 3),
    ...Object.fromEntries(SIDES.slice(0, 2 * axes).map((side) => [side, 'periodic'])),
  });
const noise = (site, salt) => Math.sin(1e3 * Math.sin(site.reduce((sum, k) => 7.3 * sum + k, salt + 1)));

describe('periodic sides', () => {
  test.each([[[32, 16]], [[21, 13]], [[2, 20]], [[18, 11, 1]], [[11, 10, 9]]])(
    'the projection on %j removes a gradient, and keeps the through-flow',
    async (shape) => {
      const wrap = (site) => site.map((k, axis) => (k + shape[axis]) % shape[axis]);
      const potential = (cell) => noise(wrap(cell), 0);
      const behind = (site, axis) => site.map((k, other) => k - (other === axis));
      const clean = (site) => site.map((_, axis) => 1 + axis + noise([wrap(site)[(axis + 1) % shape.length]], axis));
      const nodes = {
        domain: periodicDomain(shape),
        flow: givenField('FaceField', (site) =>
          clean(site).map((u, axis) => u + potential(site) - potential(behind(site, axis))),
        ),
        dt: node('math', { a: 1 }),
        fractions: node('solid-fractions', { domain: 'domain.domain' }),
        project: {
          type: 'group',
          group: 'projection',
          version: 1,
          inputs: { velocity: 'flow.value', open: 'fractions.open', dt: 'dt.number' },
        },
      };
      const [velocity, iterations] = await outputsOf(nodes, 'project.velocity', 'project.iterations');
      const sites = sitesOf(shape.map((count) => count + 1));
      const onFaces = (values) =>
        sites.flatMap((site, i) =>
          values[i].filter((_, axis) => site.every((k, other) => other === axis || k < shape[other])),
        );
      expectClose(onFaces(velocity), onFaces(sites.map(clean)), 2e-4);
      expect(iterations).toBeLessThanOrEqual(7);
    },
  );

  test('a solid at one end closes the face at both', async () => {
    const nodes = {
      domain: periodicDomain([8, 8], 1),
      shape: node('sphere', { centre: [8, 4, 0], radius: 1.5 }),
      collider: node('collider', { shape: 'shape.shape' }),
      fractions: node('solid-fractions', { domain: 'domain.domain', collider: 'collider.collider' }),
    };
    const [open] = await outputsOf(nodes, 'fractions.open');
    const column = (x) => Array.from({ length: 8 }, (_, y) => open[9 * y + x][0]);
    for (const x of [0, 8]) expectClose(column(x), [1, 1, 0.5, 0, 0, 0.5, 1, 1], 1e-6);
  });

  test('Extrapolate reaches round', async () => {
    const nodes = {
      domain: periodicDomain([8, 4], 1),
      given: givenField(
        'CellField',
        ([x]) => (x === 0 ? 5 : 0),
        ([x]) => Number(x === 0),
      ),
      filled: node('extrapolate', { field: 'given.value', layers: 2 }),
    };
    expect((await outputsOf(nodes, 'filled.field'))[0].slice(0, 8)).toEqual([5, 5, 5, 0, 0, 0, 5, 5]);
  });

  test('Advect interpolates across the seam, and brings particles back in', async () => {
    const nodes = {
      domain: periodicDomain([8, 8], 1),
      flow: givenField('FaceField', ([x]) => [1, x === 0 ? 1 : 0]),
      tracers: givenParticles({ position: [[7.5, 3]] }),
      dt: node('math', { a: 1 }),
      moved: node('advect', { particles: 'tracers.value', velocity: 'flow.value', dt: 'dt.number' }),
    };
    expectClose((await outputsOf(nodes, 'moved.particles'))[0][0].position, [0.5, 3.5], 1e-5);
  });
});
