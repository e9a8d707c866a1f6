import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { withSettings } from '../scenes/scene.ts';
import { node, refusal } from '../support/graphs.ts';
import { randomInts, start } from '../support/running.ts';
import { attributeOf, expectClosed, fetcher, fetchItem, rowsOf, volumeOf } from '../support/surfaces.ts';
import { domainOf, dot, expectClose, givenField, mean, minus, norm, sitesOf, startNodes } from './harness.ts';

const MIDDLE = [0.5, 0.5, 0.5];
const centreOf = (cell, cells) => cell.map((index) => (index + 0.5) / cells);

async function meshOf(dim, cells, distanceAt, more = {}, path = 'mesh.mesh', options = {}) {
  const nodes = {
    domain: domainOf(dim, cells),
    phi: givenField('LevelSet', distanceAt),
    mesh: node('mesh-level-set', { levelSet: 'phi.value' }),
    ...more,
  };
  return fetchItem(await startNodes(nodes, [], options), `${path}:ply`);
}

const ball = (cells, radius) => (cell) => norm(minus(centreOf(cell, cells), MIDDLE)) - radius;

test('a ball has its radius, volume and normals', async () => {
  const mesh = await meshOf(3, 20, ball(20, 0.35));
  expectClosed(mesh);
  const arms = rowsOf(mesh.position).map((point) => minus(point, MIDDLE));
  expectClose(arms.map(norm), Array(mesh.count).fill(0.35), 0.002);
  expect(volumeOf(mesh) / ((4 / 3) * Math.PI * 0.35 ** 3)).toBeCloseTo(0.99, 1.7);
  expectClose(
    attributeOf(mesh, 'normal'),
    arms.map((arm) => arm.map((part) => part / norm(arm))),
    0.01,
  );
  expect(mesh.count - mesh.triangles.length / 6).toBe(2);
});

test('noise with every case of a cube, and with exact zeros, is closed, also when its rows must grow', async () => {
  const cells = 16;
  const values = randomInts(cells ** 3, 4).map((value) => value - 2);
  const at = ([x, y, z]) => values[x + cells * (y + cells * z)];
  const caseAt = (cell) => sitesOf([2, 2, 2]).map((corner) => at(cell.map((index, axis) => index + corner[axis])) < 0);
  expect(new Set(sitesOf([15, 15, 15]).map((cell) => String(caseAt(cell)))).size).toBe(256);
  const mesh = await meshOf(3, cells, at);
  expectClosed(mesh);
  expect(volumeOf(mesh)).toBeGreaterThan(0.3);
  expectClose(attributeOf(mesh, 'normal').map(norm), Array(mesh.count).fill(1), 1e-5);
  expect(await meshOf(3, cells, at, {}, 'mesh.mesh', { capacityScale: 8 })).toEqual(mesh);
});

test.each([
  ['between samples', 0.5],
  ['through samples', 4.5 / 8],
])('a level %s is closed along the walls', async (_, level) => {
  const mesh = await meshOf(3, 8, ([, y]) => (y + 0.5) / 8 - level);
  expectClosed(mesh);
  expect(volumeOf(mesh) / level).toBeCloseTo(0.99, 1.7);
});

test('in 2D the mesh is a slab one cell thick, and with nothing inside it is empty', async () => {
  const mesh = await meshOf(2, 24, ball(24, 0.3));
  expectClosed(mesh);
  expect((24 * volumeOf(mesh)) / (Math.PI * 0.09)).toBeCloseTo(0.98, 1.5);
  expect(await meshOf(2, 24, () => 1)).toMatchObject({ count: 0, triangles: new Uint32Array() });
});

test('a collider is cut out, and "grow" moves the surface', async () => {
  const mesh = await meshOf(3, 20, ball(20, 0.3), {
    floor: node('box', { centre: [0.5, 0, 0.5], size: [2, 1, 2] }),
    collider: node('collider', { shape: 'floor.shape' }),
    mesh: node('mesh-level-set', { levelSet: 'phi.value', collider: 'collider.collider', grow: 0.05 }),
  });
  expectClosed(mesh);
  expect(volumeOf(mesh) / ((2 / 3) * Math.PI * 0.35 ** 3)).toBeCloseTo(1, 1);
});

test('smoothing removes ripples, and keeps the volume', async () => {
  const ripples = randomInts(20 ** 3, 100).map((value) => (value - 49.5) * 3e-4);
  const rough = ([x, y, z]) => ball(20, 0.3)([x, y, z]) + ripples[x + 20 * (y + 20 * z)];
  const smoothed = {
    smooth: node('smooth-level-set', { levelSet: 'phi.value' }),
    mesh: node('mesh-level-set', { levelSet: 'smooth.levelSet' }),
  };
  const [before, after] = [await meshOf(3, 20, rough), await meshOf(3, 20, rough, smoothed)];
  const error = (mesh) => mean(rowsOf(mesh.position).map((point) => Math.abs(norm(minus(point, MIDDLE)) - 0.3)));
  expect(error(after)).toBeLessThan(0.6 * error(before));
  expect(volumeOf(after) / volumeOf(before)).toBeCloseTo(1, 1.7);
});

test('vertices take a linear field exactly, and refuse an attribute that is not there', async () => {
  const flow = ([x, y, z]) => [y, 2 * z, -x];
  const nodes = {
    flow: givenField('CellField', (cell) => flow(centreOf(cell, 12))),
    moving: node('vertex-attribute', { mesh: 'mesh.mesh', source: 'flow.value' }),
    seed: node('seed-particles', { domain: 'domain.domain' }),
    wrong: node('vertex-attribute', { mesh: 'mesh.mesh', source: 'seed.particles', name: 'velocty' }),
  };
  const mesh = await meshOf(3, 12, ball(12, 0.3), nodes, 'moving.mesh');
  expectClose(attributeOf(mesh, 'velocity'), rowsOf(mesh.position).map(flow), 1e-5);
  expect(await refusal(() => meshOf(3, 12, ball(12, 0.3), nodes, 'wrong.mesh'))).toMatch(
    /^Node "wrong": .*Did you mean "velocity"/,
  );
});

test.each([1, 2])('Particle Mesh wraps a spinning ball at detail %i', async (detail) => {
  const nodes = {
    ball: node('sphere', { centre: MIDDLE, radius: 0.3 }),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'ball.shape' }),
    spin: node('set-attribute', {
      particles: 'seed.particles',
      name: 'velocity',
      formula: '[0.5 - position.y, position.x - 0.5, 0]',
    }),
    mesh: node(
      'group',
      { particles: 'spin.particles', domain: 'domain.domain', detail },
      { group: 'particle-mesh', version: 1 },
    ),
  };
  const mesh = await meshOf(3, 16, () => 1, nodes);
  expectClosed(mesh);
  // Averaging draws a curved surface in, by less on a finer grid.
  expect(Math.abs(volumeOf(mesh) / ((4 / 3) * Math.PI * 0.3 ** 3) - 1)).toBeLessThan(0.12 / detail);
  const arms = rowsOf(mesh.position).map((point) => minus(point, MIDDLE));
  expectClose(
    attributeOf(mesh, 'velocity'),
    arms.map(([x, y]) => [-y, x, 0]),
    0.06,
  );
  expect(mean(attributeOf(mesh, 'normal').map((normal, at) => dot(normal, arms[at]) / norm(arms[at])))).toBeGreaterThan(
    0.95,
  );
});

test('a still pool, level with a grid plane, is closed in each of 20 frames', async () => {
  const pool = withSettings(presets.get('dam-break'), { resolution: 10, tank: [1, 1, 1], column: [1, 0.5, 1] });
  const simulation = await start(pool, { library });
  const surface = await fetcher(simulation, 'surface:ply');
  for (let frame = 0; frame <= 20; frame++) {
    const mesh = await surface();
    expectClosed(mesh);
    expect(mesh.count - mesh.triangles.length / 6).toBe(2);
    expect(volumeOf(mesh)).toBeCloseTo(0.5, 1.5);
    await simulation.advance();
  }
});

test('meshing changes no bit of the simulation', async () => {
  const small = withSettings(presets.get('dam-break'), { resolution: 12, dim: 2 });
  const [plain, meshed] = [await start(small, { library }), await start(small, { library })];
  const surface = await fetcher(meshed, 'surface:ply', { detail: 3 });
  for (let frame = 0; frame < 3; frame++) {
    await Promise.all([plain.advance(), meshed.advance()]);
    expectClosed(await surface());
  }
  expect((await meshed.snapshot()).parts).toEqual((await plain.snapshot()).parts);
});
