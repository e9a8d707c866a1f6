import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMATS } from '../../../src/io/export/formats.ts';
import { TextWriter } from '../../../src/io/export/text-writer.ts';
import { read } from '../files.ts';
import { encoded, mainFile } from './encoded.ts';
import { grouped, readNpy, readPly, readVtk } from './readers.ts';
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
  system,
  trianglesOf,
  valuesOf,
} from './samples.ts';

const SAMPLES = { points: spray, mesh: ball, grid: () => globe(0.4), system };
const allRows = (item) => rowsOf([...item.position, ...item.attributes.flatMap(({ planes }) => planes)]);

/** The same item, with each array in the middle of a larger buffer. */
function embedded(value) {
  if (ArrayBuffer.isView(value)) return value.constructor.of(7, ...value, 7).subarray(1, -1);
  if (Array.isArray(value)) return value.map(embedded);
  if (typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, embedded(each)]));
}

test.each(Object.keys(FORMATS))(
  '%s gives the same bytes wherever arrays lie, and leaves them as they were',
  (format) => {
    for (const kind of FORMATS[format].holds) {
      const item = SAMPLES[kind]();
      const [files, again] = [item, embedded(item)].map((each) => encoded(format, [each]));
      expect(Object.keys(files)[0]).toMatch(/^shot_1001\.\w+$/);
      expect(Object.keys(files).filter((name) => !files[name].equals(again[name]))).toEqual([]);
      expect(item).toEqual(SAMPLES[kind]());
    }
  },
);

test('every float reads back from its text', () => {
  const textOf = (value) => Buffer.from(new TextWriter().float(value).bytes).toString();
  const usual = [0.1, -2.5, 1200, 1e-4, 1e-7, 3e10, 1 / 3, Number.NaN, -Infinity];
  expect(usual.map(textOf).join(' ')).toBe('0.1 -2.5 1200 0.0001 1e-7 3e10 0.33333334 nan -inf');
  const values = [...fc.sample(fc.float({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 20_000 })];
  for (let power = -45; power < 39; power++)
    values.push(...[1 - 1e-7, 1, 1 + 1e-7].map((near) => Math.fround(near * 10 ** power)));
  const file = new TextWriter().text('мёд').integer(2 ** 32 - 1);
  for (const value of values) file.text(' ').float(value);
  const [first, ...words] = Buffer.from(file.bytes).toString().split(' ');
  expect(first).toBe('мёд4294967295');
  expect(values.filter((value, index) => Math.fround(Number(words[index])) !== value)).toEqual([]);
});

test.each(['ply', 'obj', 'glb', 'gltf'])('a mesh in %s can be imported again', async (format) => {
  const { positions, triangles } = await read(encoded(format, [ball()]));
  const corners = Array.from(triangles, (vertex) =>
    [...positions.subarray(3 * vertex, 3 * vertex + 3)].map(Math.fround),
  );
  expect(corners).toEqual(Array.from(ball().triangles, (vertex) => rowsOf(ball().position)[vertex]));
});

test('PLY holds every attribute', () => {
  for (const item of [spray(), oddSpray(), ball(), emptied(ball())]) {
    const { names, rows, triangles } = readPly(mainFile('ply', item));
    expect(rows).toEqual(allRows(item));
    expect(triangles).toEqual(item.triangles ? trianglesOf(item) : []);
    expect(new Set(names).size).toBe(names.length);
  }
  expect(readPly(mainFile('ply', spray())).names.join(' ')).toBe('x y z vx vy vz volume id kind');
});

test('OBJ holds normals, and points as bare vertices', () => {
  const linesOf = (item) => `${mainFile('obj', item, { stem: 'a b#\\' })}`.split('\n').slice(1, -1);
  const lines = linesOf(ball());
  expect([0, 1, 7, 13].map((index) => lines[index])).toEqual(['o a_b__', 'v 1.5 2 3', 'vn 1 0 0', 'f 1//1 3//3 5//5']);
  expect(linesOf({ ...ball(), attributes: [] })[7]).toBe('f 1 3 5');
  const [, ...vertices] = linesOf(spray());
  expect(vertices.map((line) => line.split(' ').slice(1).map(Math.fround))).toEqual(rowsOf(spray().position));
  expect(linesOf(emptied(ball()))).toHaveLength(1);
});

test('VTU holds cells and every attribute', () => {
  for (const item of [spray(), ball(), emptied(ball())]) {
    const { Points, connectivity, offsets, types, ...data } = readVtk(mainFile('vtk', item)).arrays;
    const cells = item.triangles ? trianglesOf(item) : Points.map((_, point) => [point]);
    expect(Points).toEqual(rowsOf(item.position));
    expect(offsets.map((end, cell) => connectivity.slice(offsets[cell - 1], end))).toEqual(cells);
    expect(types).toEqual(cells.map(() => (item.triangles ? 5 : 1)));
    expect(data).toEqual(Object.fromEntries(item.attributes.map(({ name }) => [name, valuesOf(item, name)])));
  }
  const { arrays } = readVtk(mainFile('vtk', oddSpray()));
  expect([arrays[ODD_NAMES[0]][0], arrays['a_b\\'][0], arrays.密度[0], arrays.stress[4][8]]).toEqual([1, 2, 4, 108]);
});

test('VTI holds a grid, and the PVD its times', () => {
  const grid = SAMPLES.grid();
  const files = encoded('vtk', [grid, grid], { stem: ODD_STEM });
  const { xml, arrays } = readVtk(files[`${ODD_STEM}_1002.vti`]);
  expect(xml).toContain('WholeExtent="0 5 0 5 0 6" Origin="1 2 3" Spacing="0.4 0.4 0.4"');
  expect(arrays).toEqual(Object.fromEntries(grid.fields.map(({ name }) => [name, valuesOf(grid, name)])));
  expect(`${files[`${ODD_STEM}.pvd`]}`.match(/<DataSet .*/g)).toEqual([
    `<DataSet timestep="40.04" part="0" file="мёд &#38; l'eau @1 100%_1001.vti"/>`,
    `<DataSet timestep="40.08" part="0" file="мёд &#38; l'eau @1 100%_1002.vti"/>`,
  ]);
});

test('NPY holds a record for each point, and triangles in a second file', () => {
  for (const item of [spray(), ball(), emptied(ball())]) {
    const files = encoded('npy', [item]);
    const { values } = readNpy(files['shot_1001.npy']);
    expect(values.map((record) => Object.values(record).flat())).toEqual(allRows(item));
    if (item.triangles) expect(grouped(readNpy(files['shot_1001.triangles.npy']).values, 3)).toEqual(trianglesOf(item));
  }
  expect(Object.keys(readNpy(mainFile('npy', spray())).values[0]).join(' ')).toBe('position velocity volume id kind');
});

test('NPY holds a grid, and says where it lies', () => {
  const where = { name: 'where', at: (point) => point };
  const files = encoded('npy', [gridOf([2, 1, 2], [1, 2, 3], 0.5, [where])]);
  const values = [1, 1.5, 1, 1.5, 2, 2, 2, 2, 3, 3, 3.5, 3.5];
  expect(readNpy(files['shot_1001.npy'])).toEqual({ shape: [2, 1, 2, 3], firstIndexFastest: true, values });
  expect(JSON.parse(files['shot.grid.json'])).toEqual({
    shape: [2, 1, 2],
    origin: [1, 2, 3],
    spacing: 0.5,
    fields: ['where'],
  });
  const grid = SAMPLES.grid();
  expect(readNpy(mainFile('npy', grid)).values.map(({ velocity }) => velocity)).toEqual(valuesOf(grid, 'velocity'));
});

test('Matrix Market counts from 1, and keeps names in comments', () => {
  const [matrix, rhs] = Object.values(encoded('mtx', [system()])).map((bytes) => `${bytes}`.split('\n').slice(0, -1));
  const body = (lines) => lines.filter((line) => !line.startsWith('%')).join(', ');
  expect([matrix[0], rhs[0]]).toEqual(
    ['coordinate', 'array'].map((form) => `%%MatrixMarket matrix ${form} real general`),
  );
  expect(body(matrix)).toBe('4 4 5, 1 1 4, 1 2 -1, 2 2 1e-7, 3 1 0.5, 3 3 3e10');
  expect(body(rhs)).toBe('4 1, 2, 2e-7, 9e10, 0');
  expect(decodeURIComponent(matrix[3].slice(2))).toBe('1 unknowns from row 4: тело_1 1 1');
});
