import { expect, test } from 'vitest';
import {
  ball,
  emptied,
  globe,
  gridOf,
  ODD_NAMES,
  ODD_STEM,
  oddSpray,
  rowsOf,
  spray,
  trianglesOf,
  valuesOf,
} from '../io/export/samples.ts';
import { exported, readWith } from './exported.ts';

const single = (rows) => rows.map((row) => row.map(Math.fround));
const framesOf = (format, items) => exported(format, items, { stem: ODD_STEM }).slice(0, items.length);

test.each(['ply', 'obj', 'vtk'])('meshio and VTK read meshes and points from %s', (format) => {
  const paths = framesOf(format, [ball(), spray()]);
  const [byMeshio, byVtk] = ['meshio', 'vtk'].map((library) => readWith(library, paths));
  for (const [mesh, points] of [byMeshio, byVtk]) {
    expect(single(mesh.points)).toEqual(rowsOf(ball().position));
    expect(single(points.points)).toEqual(rowsOf(spray().position));
  }
  expect(byMeshio[0].cells).toEqual({ triangle: trianglesOf(ball()) });
  expect(byVtk[0].cells).toEqual(trianglesOf(ball()));
  expect(byVtk[0].normals).toEqual(valuesOf(ball(), 'normal'));
});

test('meshio reads the attributes of PLY', () => {
  const [{ data }, odd] = readWith('meshio', framesOf('ply', [spray(), oddSpray()]));
  expect(rowsOf([data.vx, data.vy, data.vz])).toEqual(valuesOf(spray(), 'velocity'));
  for (const name of ['volume', 'id', 'kind']) expect(data[name]).toEqual(valuesOf(spray(), name));
  expect(Object.keys(odd.data)).toHaveLength(ODD_NAMES.length + 9);
});

test.each(['meshio', 'vtk'])('%s reads the attributes of VTU, at every small size', (library) => {
  const items = Array.from({ length: 40 }, (_, count) => spray(count + 1));
  const [odd, ...found] = readWith(library, framesOf('vtk', [oddSpray(), ...items]));
  items.forEach((item, index) => {
    expect(found[index].data).toEqual(
      Object.fromEntries(item.attributes.map(({ name }) => [name, valuesOf(item, name)])),
    );
  });
  expect(Object.keys(odd.data)).toHaveLength(ODD_NAMES.length + 1);
  expect([odd.data[ODD_NAMES[0]][0], odd.data.温度[0], odd.data.stress[4][8]]).toEqual([1, 3, 108]);
});

// meshio reads no VTU file without cells.
test.each([
  ['vtk', 'ply'],
  ['vtk', 'obj'],
  ['vtk', 'vtk'],
  ['meshio', 'ply'],
  ['meshio', 'obj'],
])('%s reads empty frames of %s', (library, format) => {
  const found = readWith(library, framesOf(format, [emptied(ball()), emptied(spray())]));
  expect(found.map(({ points }) => points)).toEqual([[], []]);
});

test('VTK finds each sample of a grid at its place, and its time', () => {
  const flat = gridOf([3, 2, 1], [1, 2, 0], 0.5, [
    { name: 'cell', Type: Int32Array, at: ([x, y]) => [2 * x - 20 * y] },
  ]);
  const [found, plane] = readWith('vtk', framesOf('vtk', [globe(), flat]));
  expect(found.bounds).toEqual([1, 3.25, 2, 4.125, 3, 5.5]);
  for (const name of ['surface', 'density', 'velocity']) expect(found.data[name]).toEqual(valuesOf(globe(), name));
  expect(plane.data.cell).toEqual(plane.points.map(([x, y]) => 2 * x - 20 * y));
  expect([found.time, plane.time]).toEqual([1001 / 25, 1002 / 25]);
});
