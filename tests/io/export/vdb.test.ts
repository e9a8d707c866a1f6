import { expect, test } from 'vitest';
import { mainFile } from './encoded.ts';
import { readVdb } from './read-vdb.ts';
import { times } from './readers.ts';
import { attributeOf, globe, gridOf, ODD_NAMES, oddAttributes, pool, rowsOf } from './samples.ts';

const gridsOf = (item) => readVdb(mainFile('vdb', item)).grids;
const samplesIn = (grid, [nx, ny, nz]) =>
  times(nx * ny * nz, (n) => grid.at(n % nx, Math.floor(n / nx) % ny, Math.floor(n / nx / ny)));

test('smoke and vectors come back whole, and a level set within its band', () => {
  const item = globe();
  const grids = gridsOf(item);
  for (const name of ['density', 'velocity']) {
    expect(samplesIn(grids[name], item.shape)).toEqual(rowsOf(attributeOf(item, name).planes));
  }
  const banded = Array.from(item.fields[0].planes[0], (value) => Math.min(Math.max(value, -0.375), 0.375));
  expect(samplesIn(grids.surface, item.shape).flat()).toEqual(banded);
  expect([grids.surface.metadata.class, grids.density.metadata.class]).toEqual(['level set', 'fog volume']);
  expect(grids.velocity).toMatchObject({
    origin: [1, 2, 3],
    spacing: [0.125, 0.125, 0.125],
    leafCount: 9,
    metadata: { file_bbox_min: [0, 0, 0], file_bbox_max: [18, 7, 20], file_voxel_count: [19 * 8 * 21] },
  });
});

test('a level set is capped at the walls, and its depths are tiles', () => {
  const { surface } = gridsOf(pool([24, 32, 24], 1, 28));
  expect(times(8, (n) => surface.at(n - 4, 12, 12)[0])).toEqual([3, 2.5, 1.5, 0.5, -0.5, -1.5, -2.5, -3]);
  expect([surface.at(12, 12, 12), surface.at(12, 27, 12), surface.at(12, 28, 12)].flat()).toEqual([-3, -0.5, 0.5]);
  expect(surface.metadata).toMatchObject({ file_bbox_min: [-3, -3, -3], file_bbox_max: [26, 30, 26] });
  // Of 5 x 5 x 5 leaves, two lie wholly inside.
  expect(surface.leafCount).toBe(123);
});

test('a flat level set keeps its distances, across several nodes', () => {
  const { surface } = gridsOf(pool([4200, 8, 1], 1, 6));
  for (const i of [100, 200, 4150]) expect([surface.at(i, 3, 0), surface.at(i, 7, 0)].flat()).toEqual([-2.5, 1.5]);
});

test('a distance that levels off early stays sparse', () => {
  const field = { name: 'phi', isLevelSet: true, at: (point) => [Math.min(Math.hypot(...point) - 1.5, 2)] };
  const { phi } = gridsOf(gridOf([24, 24, 24], [-12, -12, -12], 1, [field]));
  expect([phi.background, phi.leafCount, phi.at(12, 12, 12)]).toEqual([[2], 1, [-1.5]]);
});

test('empty grids, integers and any names are kept, and files differ in their UUID', () => {
  const fields = [
    ...oddAttributes(2),
    { name: 'none', planes: [new Float32Array(2)] },
    { name: 'n', planes: [Int32Array.of(0, -4)] },
  ];
  const item = { ...gridOf([2, 1, 1], [0, 0, 0], 1, []), fields };
  const { grids, uuid } = readVdb(mainFile('vdb', item));
  expect(Object.keys(grids)).toHaveLength(ODD_NAMES.length + 11);
  expect([grids.密度.at(1, 0, 0), grids.n.at(1, 0, 0), grids.none.leafCount]).toEqual([[4], [-4], 0]);
  expect(uuid).toMatch(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/);
  fields[0].planes[0][0] = 9;
  expect(readVdb(mainFile('vdb', item)).uuid).not.toBe(uuid);
});
