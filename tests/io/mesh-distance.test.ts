import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mapPositions } from '../../src/data/mesh.ts';
import { bakeDistance } from '../../src/data/mesh-distance.ts';
import { windingNumber } from '../../src/data/mesh-winding.ts';
import { InputError } from '../../src/errors.ts';
import { distanceTo, samplesOf, windingAround } from './brute-force.ts';
import { box, CUBE_POINTS, CUBE_QUADS, cornersOf, flip, length, merge, meshOf, sphere, unweld } from './shapes.ts';

const boxDistance = (low, high) => (p) => {
  const beyond = p.map((x, axis) => Math.max(low[axis] - x, x - high[axis]));
  return length(beyond.map((x) => Math.max(x, 0))) + Math.min(0, Math.max(...beyond));
};
const unitBox = boxDistance([0, 0, 0], [1, 1, 1]);

/** Exact within two voxels, and within 4% beyond. `slack` is in voxels. */
function expectField(grid, exact, slack = 1e-4, stride = 1) {
  const wrong = samplesOf(grid, stride).filter(({ point, value }) => {
    const distance = exact(point);
    const allowed = slack * grid.voxel + (Math.abs(distance) > 2 * grid.voxel ? 0.04 * Math.abs(distance) : 0);
    return !(Math.abs(value - distance) <= allowed);
  });
  expect(wrong.slice(0, 3).map((sample) => ({ ...sample, exact: exact(sample.point) }))).toEqual([]);
}

function expectSigns(grid, exact) {
  const clear = samplesOf(grid).filter(({ point }) => Math.abs(exact(point)) > 1e-6);
  expect(clear.filter(({ point, value }) => value < 0 !== exact(point) < 0).slice(0, 3)).toEqual([]);
}

test('the grid covers the bounds and the margin', () => {
  const grid = bakeDistance(box([1, 2, 3], [2, 4, 3.6]), { voxel: 0.25, margin: 0.5 });
  expect(grid).toMatchObject({ origin: [0.5, 1.5, 2.5], shape: [9, 13, 8], closed: true, hasSheets: false });
  expectField(grid, boxDistance([1, 2, 3], [2, 4, 3.6]));
});

describe.each([
  ['on the faces', { voxel: 0.125, margin: 0.5 }],
  ['off the faces', { voxel: 0.07, margin: 0.3 }],
  ['with no margin', { voxel: 0.125, margin: 0 }],
])('a cube sampled %s', (_, options) => {
  const midEdge = [0.5, 0, 0];
  test.each([
    ['plain', box()],
    ['inside out', flip(box())],
    ['wound at random', unweld(flip(box(), (t) => t % 2 === 0))],
    ['double-sided', merge(box(), flip(box()))],
    ['with degenerate triangles', meshOf([...CUBE_POINTS, midEdge], [...CUBE_QUADS, [0, 0, 7], [2, 2, 2], [0, 8, 1]])],
    ['with a T-junction', meshOf([...CUBE_POINTS, midEdge], CUBE_QUADS.with(4, [4, 0, 8, 1, 5]))],
    ['with a box buried in it', merge(box(), box([0.25, 0.25, 0.25], [0.75, 0.75, 0.75]))],
  ])('%s', (_, mesh) => expectField(bakeDistance(mesh, options), unitBox));
});

test.each([1e-6, 1e6])('a cube scaled by %d, far from the origin', (scale) => {
  const [low, high] = [1e5, 1e5 + 1].map((x) => [x * scale, x * scale, x * scale]);
  expectField(bakeDistance(box(low, high), { voxel: 0.09 * scale, margin: 0.3 * scale }), boxDistance(low, high));
});

test('a sphere of triangles smaller than a voxel', () => {
  expectField(bakeDistance(sphere(60), { voxel: 0.1, margin: 0.8 }), (p) => length(p) - 1, 0.01);
});

test('a mesh smaller than one voxel', () => {
  expectField(bakeDistance(box(), { voxel: 3, margin: 8.5 }), unitBox);
});

test('random triangles and slivers match a brute-force search', () => {
  const coordinate = fc.integer({ min: 0, max: 1000 }).map((x) => x / 1000);
  const point = fc.tuple(coordinate, coordinate, coordinate);
  const triangle = fc.tuple(point, point, point, fc.constantFrom(1, 0.01));
  const check = (triangles) => {
    const mesh = merge(
      ...triangles.map(([a, b, c, width], i) => {
        // The nudges keep corners apart and off a line.
        const corners = [a, b.with(0, b[0] + 3e-4), c.with(1, c[1] + 7e-4).map((x, k) => a[k] + width * (x - a[k]))];
        return mapPositions(meshOf(corners, [[0, 1, 2]]), ([x, y, z]) => [x, y, z + 0.01 * i]);
      }),
    );
    const corners = cornersOf(mesh);
    expectField(bakeDistance(mesh, { voxel: 0.08, margin: 0.3 }), (p) => distanceTo(corners, p));
  };
  fc.assert(fc.property(fc.array(triangle, { minLength: 1, maxLength: 5 }), check), { seed: 2, numRuns: 30 });
});

describe('a hollow shell keeps its cavity', () => {
  const [low, high] = [0.3, 0.7].map((x) => [x, x, x]);
  const shell = merge(box(), flip(box(low, high)));
  test.each([
    ['plain', shell],
    ['inside out', flip(shell)],
    ['wound at random', flip(shell, (t) => t % 12 < 4)],
    ['wound at random, mostly the same way', flip(merge(box(), box(low, high)), (t) => t % 3 === 0)],
  ])('%s', (_, mesh) => {
    const grid = bakeDistance(mesh, { voxel: 0.06, margin: 0.13 });
    expectField(grid, (p) => Math.max(unitBox(p), -boxDistance(low, high)(p)));
  });
});

describe('parts that overlap or touch are one solid', () => {
  const right = box([0.4, 0, 0], [1, 1, 1]);
  test.each([
    ['overlapping', merge(box([0, 0, 0], [0.7, 1, 1]), right)],
    ['overlapping, one inside out', merge(box([0, 0, 0], [0.7, 1, 1]), flip(right))],
    ['stacked', merge(...CUBE_POINTS.map((p) => mapPositions(box(), (q) => q.map((x, axis) => (x + p[axis]) / 2))))],
    ['touching', merge(box([0, 0, 0], [0.4, 1, 1]), right)],
  ])('%s', (_, mesh) => {
    for (const voxel of [0.05, 0.043]) {
      const grid = bakeDistance(mesh, { voxel, margin: 0.2 });
      expectSigns(grid, unitBox);
      expectField(grid, unitBox, 0.5);
    }
  });
});

describe('open meshes', () => {
  const options = { voxel: 0.13, margin: 0.4 };
  test.each([
    ['a flat sheet', box([0, 0, 0], [1, 1, 1], CUBE_QUADS.slice(0, 1))],
    ['a bowl', sphere(6, 0.5)],
    ['a fish bowl', sphere(6, 0.75)],
    ['a tall cup', box([0, 0, 0], [1, 4, 1], CUBE_QUADS.slice(0, 5))],
    ['a pipe', box([0, 0, 0], [1, 4, 1], CUBE_QUADS.slice(0, 4))],
  ])('%s has no inside', (_, mesh) => {
    const grid = bakeDistance(mesh, options);
    const corners = cornersOf(mesh);
    expect(grid).toMatchObject({ closed: false, hasSheets: true });
    expect(grid.values.some((value) => value < 0)).toBe(false);
    expectField(grid, (p) => distanceTo(corners, p), 1e-4, 7);
  });

  test('a cube in a bowl is solid, and the bowl is not', () => {
    const [low, high] = [
      [-0.2, -0.7, -0.2],
      [0.2, -0.3, 0.2],
    ];
    const grid = bakeDistance(merge(sphere(6, 0.5), box(low, high)), { voxel: 0.07, margin: 0.2 });
    expectSigns(grid, boxDistance(low, high));
  });

  test.each([
    ['outwards', (mesh) => mesh],
    ['inside out', flip],
    ['at random', (mesh) => flip(mesh, (t) => t % 3 === 0)],
  ])('a ball with a small hole, wound %s, is solid up to the hole', (_, rewind) => {
    const mesh = sphere(12, 0.88);
    const rim = -Math.cos(0.88 * Math.PI);
    const grid = bakeDistance(rewind(mesh), { voxel: 0.06, margin: 0.2 });
    expect(grid).toMatchObject({ closed: false, hasSheets: false });
    const unsure = (p) => Math.abs(length(p) - 0.99) < 0.02 || Math.abs(p[1] - rim) < 0.02;
    expectSigns(grid, (p) => (unsure(p) ? 0 : Math.max(length(p) - 1, p[1] - rim)));
  });

  test('a cube of loose triangles with cracks between them is solid', () => {
    let at = 0;
    const cracked = mapPositions(unweld(box()), (p) => p.map((x) => x + 2e-4 * Math.sin(at++)));
    const grid = bakeDistance(cracked, options);
    expect(grid.closed).toBe(false);
    expectField(grid, unitBox, 0.01);
  });
});

test('the fast winding number follows the exact sum', () => {
  const bowl = sphere(20, 0.7);
  const [fast, corners] = [windingNumber(bowl), cornersOf(bowl)];
  const coordinate = fc.integer({ min: -1500, max: 1500 }).map((x) => x / 1000 + 1e-4);
  for (const p of fc.sample(fc.tuple(coordinate, coordinate, coordinate), { seed: 3, numRuns: 200 })) {
    expect(Math.abs(fast(...p) - windingAround(corners, p))).toBeLessThan(0.05);
  }
});

test.each([
  [box(), { voxel: 0, margin: 1 }, /voxel/],
  [box(), { voxel: 0.1, margin: -1 }, /margin/],
  [box(), { voxel: 1e-4, margin: 0 }, /10001 x 10001 x 10001/],
  [meshOf([], []), { voxel: 1, margin: 1 }, /no triangle/],
  [box([0, 0, 0], [1, 0, 0]), { voxel: 1, margin: 1 }, /no triangle/],
  [box([0, 0, 0], [1, Number.NaN, 1]), { voxel: 1, margin: 1 }, /not finite/],
])('refusal %#', (mesh, options, message) => {
  expect(() => bakeDistance(mesh, options)).toThrow(InputError);
  expect(() => bakeDistance(mesh, options)).toThrow(message);
});
