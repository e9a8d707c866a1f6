import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapPositions, measureMesh } from '../../src/data/mesh.ts';
import { box, CUBE_POINTS, CUBE_QUADS, flip, merge, meshOf, signedVolume, sphere, unweld } from './shapes.ts';

test('a box has its own measures, whatever unused vertices it carries', () => {
  const mesh = box([1, 2, 3], [3, 5, 7]);
  const measures = measureMesh(mesh);
  expect(measures).toEqual({
    triangles: 12,
    min: [1, 2, 3],
    max: [3, 5, 7],
    size: [2, 3, 4],
    volume: expect.closeTo(24, 12),
    closed: true,
    openEdges: 0,
  });
  expect(measureMesh(merge(meshOf([[1e9, Number.NaN, 0]], []), mesh))).toEqual(measures);
});

test('closedness and volume survive any scale, offset and rounding', () => {
  const ball = unweld(sphere(6));
  const volume = signedVolume(ball);
  const check = (exponent, offset, noise) => {
    const scale = 10 ** exponent;
    let at = 0;
    const moved = mapPositions(ball, (p) => p.map((x) => (x + offset + 1e-9 * noise[at++ % noise.length]) * scale));
    const measures = measureMesh(moved);
    expect(measures.closed).toBe(true);
    expect(measures.volume / scale ** 3).toBeCloseTo(volume, 4);
  };
  const noise = fc.array(fc.integer({ min: -500, max: 500 }), { minLength: 7 });
  fc.assert(fc.property(fc.integer({ min: -12, max: 12 }), fc.integer({ min: -1e6, max: 1e6 }), noise, check), {
    seed: 1,
  });
});

const outer = box([0, 0, 0], [3, 3, 3]);
const inner = box([1, 1, 1], [2, 2, 2]);
test.each([
  ['inside out', flip(outer), 27],
  ['wound at random', flip(outer, (t) => t % 3 === 0), 27],
  ['one of two parts inside out', merge(box(), flip(box([2, 0, 0], [3, 1, 1]))), 2],
  ['a cavity', merge(outer, flip(inner)), 26],
  ['a cavity, inside out', merge(inner, flip(outer)), 26],
  ['boxes that share an edge', merge(box(), flip(box([1, 1, 0], [2, 2, 1]))), 2],
  ['boxes that share a face', merge(box(), box([1, 0, 0], [2, 1, 1])), 2],
  ['every triangle twice', merge(outer, outer), 27],
  ['double-sided', merge(outer, flip(outer)), 27],
  ['collapsed triangles', meshOf(CUBE_POINTS, [...CUBE_QUADS, [0, 0, 7], [3, 3, 3]]), 1],
])('%s: closed, with the right volume', (_, mesh, volume) => {
  expect(measureMesh(mesh)).toMatchObject({ closed: true, volume: expect.closeTo(volume, 10) });
});

test.each([1e-9, 1, 1e9])('a missing face leaves four open edges at scale %d', (scale) => {
  const cup = box([0, 0, 0], [scale, scale, scale], CUBE_QUADS.slice(0, 5));
  expect(measureMesh(cup)).toMatchObject({ closed: false, openEdges: 4 });
});

test('an empty mesh measures nothing', () => {
  expect(measureMesh(meshOf([], []))).toMatchObject({ triangles: 0, size: [0, 0, 0], volume: 0, closed: false });
});

test('mapPositions leaves its input alone', () => {
  const mesh = box();
  expect(mapPositions(mesh, ([x, y, z]) => [2 * x, y + 1, z])).toEqual(box([0, 1, 0], [2, 2, 1]));
  expect(mesh).toEqual(box());
});
