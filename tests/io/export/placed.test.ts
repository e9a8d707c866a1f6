import { expect, test } from 'vitest';
import { placed } from '../../../src/io/export/placed.ts';
import { ball, gridOf, rowsOf } from './samples.ts';

const zUp = { scale: 0.25, up: 'z', startFrame: 0 };

test('metres with Y up cost nothing', () => {
  const mesh = ball();
  expect(placed(mesh, { scale: 1, up: 'y', startFrame: 7 })).toBe(mesh);
});

test('vectors turn, lengths scale, and the rest stays', () => {
  const planes = [1, 2, 3].map((value) => Float32Array.of(value));
  const flags = [{ isVector: true, isLength: true }, { isVector: true }, { isLength: true }, {}];
  const attributes = flags.map((flag) => ({ name: 'a', planes, ...flag }));
  const result = placed({ kind: 'points', count: 1, position: planes, attributes }, zUp);
  expect(rowsOf(result.position)).toEqual([[4, -12, 8]]);
  expect(result.attributes.map((attribute) => rowsOf(attribute.planes).join())).toEqual([
    '4,-12,8',
    '1,-3,2',
    '4,8,12',
    '1,2,3',
  ]);
});

test.each(['y', 'z'])('with %s up, each sample of a grid moves with its place', (up) => {
  const where = { name: 'where', isVector: true, isLength: true, at: (point) => point };
  const distance = { name: 'phi', isLevelSet: true, at: ([x]) => [x] };
  const grid = placed(gridOf([2, 3, 4], [1, 2, 3], 0.5, [where, distance]), { ...zUp, up });
  expect(grid.shape).toEqual(up === 'y' ? [2, 3, 4] : [2, 4, 3]);
  expect(grid).toEqual(gridOf(grid.shape, grid.origin, 2, [where, distance]));
});
