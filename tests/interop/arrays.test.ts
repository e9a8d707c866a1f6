import { expect, test } from 'vitest';
import {
  ball,
  emptied,
  emptySystem,
  gridOf,
  ODD_NAMES,
  oddSpray,
  rowsOf,
  spray,
  system,
  trianglesOf,
  valuesOf,
} from '../io/export/samples.ts';
import { exported, readWith } from './exported.ts';

test('NumPy reads points and meshes', () => {
  const paths = exported('npy', [spray(), oddSpray(), ball(), emptied(ball())]);
  const [points, odd, vertices, triangles, none, noTriangles] = readWith('numpy', paths);
  expect(points.data.position).toEqual(rowsOf(spray().position));
  for (const { name } of spray().attributes) expect(points.data[name]).toEqual(valuesOf(spray(), name));
  expect([odd.data[ODD_NAMES[0]][0], odd.data['a_b\\'][0], odd.data.温度[0], odd.data.stress[4][8]]).toEqual([
    1, 2, 3, 108,
  ]);
  expect(vertices.data.normal).toEqual(valuesOf(ball(), 'normal'));
  expect(triangles.values).toEqual(trianglesOf(ball()));
  expect([none.shape, noTriangles.shape]).toEqual([[0], [0, 3]]);
});

test('NumPy indexes a grid as [i, j, k]', () => {
  const where = { name: 'where', at: (point) => point };
  const sum = { name: 'sum', at: ([x, y, z]) => [x + 10 * y + 100 * z] };
  const grids = [[where], [sum], [where, sum]].map((fields) => gridOf([3, 4, 5], [0, 0, 0], 1, fields));
  const [vector, scalar, both] = readWith('numpy', exported('npy', grids).slice(0, 3));
  expect([vector.shape, scalar.shape, both.shape].join(' ')).toBe('3,4,5,3 3,4,5 3,4,5');
  expect([vector.values[1][2][3], scalar.values[1][2][3]]).toEqual([[1, 2, 3], 321]);
  expect(both.data).toEqual({ where: vector.values, sum: scalar.values });
});

test('SciPy reads a system and its right-hand side', () => {
  const [matrix, rhs, none, noRhs] = readWith('scipy', exported('mtx', [system(), emptySystem()]));
  expect(matrix.values).toEqual([
    [4, -1, 0, 0],
    [0, 1e-7, 0, 0],
    [0.5, 0, 3e10, 0],
    [0, 0, 0, 0],
  ]);
  expect(rhs.values).toEqual([[2], [2e-7], [9e10], [0]]);
  expect([none.shape, noRhs.shape].join(' ')).toBe('0,0 0,0');
});
