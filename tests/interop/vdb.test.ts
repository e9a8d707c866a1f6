import { expect, test } from 'vitest';
import { globe, gridOf, ODD_NAMES, oddAttributes, pool, toGlobe, valuesOf } from '../io/export/samples.ts';
import { exported, readWith } from './exported.ts';
import { apt, program, run } from './programs.ts';

const tool = (name, ...args) => {
  const { stdout, stderr } = run(program(name, apt('libopenvdb-tools')), args);
  return stdout + stderr;
};

test('OpenVDB finds each voxel at its place, with its value', () => {
  const grid = globe();
  const [{ surface, density, velocity }] = readWith('openvdb', exported('vdb', [grid]));
  expect([surface.metadata.class, density.metadata.class, velocity.type]).toEqual(['level set', 'fog volume', 'vec3s']);
  expect([surface.background, surface.middle, density.background]).toEqual([0.375, -0.375, 0]);
  const inBand = surface.voxels.filter(([, value]) => value < 0.2);
  expect(inBand).toHaveLength(valuesOf(grid, 'surface').filter((value) => value > -0.375 && value < 0.2).length);
  for (const [point, value] of inBand) expect(value).toBeCloseTo(toGlobe(point), 6);
  expect(density.voxels).toHaveLength(valuesOf(grid, 'density').filter(Boolean).length);
  for (const [point, value] of density.voxels) expect(value).toBeCloseTo(-toGlobe(point), 6);
  expect(velocity.voxels).toHaveLength(19 * 8 * 21);
  for (const [[x, y, z], value] of velocity.voxels) expect(value).toEqual([0, y, x - z]);
  for (const { metadata, box, voxels } of [surface, density, velocity]) {
    expect([metadata.file_bbox_min, metadata.file_bbox_max, metadata.file_voxel_count]).toEqual([
      ...box,
      voxels.length,
    ]);
  }
});

test('OpenVDB reads empty grids, and any name', () => {
  const nothing = gridOf([9, 9, 9], [0, 0, 0], 1, [
    { name: 'surface', isLevelSet: true, at: () => [1e30] },
    { name: 'density', at: () => [0] },
  ]);
  const odd = { ...gridOf([2, 2, 1], [0, 0, 0], 1, []), fields: oddAttributes(4) };
  const [empty, named] = readWith('openvdb', exported('vdb', [nothing, odd]));
  expect([empty.surface.voxels, empty.density.voxels]).toEqual([[], []]);
  expect(Object.keys(named)).toHaveLength(ODD_NAMES.length + 9);
  expect([named[ODD_NAMES[0]].middle, named.温度.middle, named.stress_8.middle]).toEqual([1, 3, 108]);
});

test('vdb_print lists the grids, with their bounds and counts', () => {
  const listing = tool('vdb_print', '-l', ...exported('vdb', [globe()]));
  expect(listing.match(/^Name: \w+/gm)).toEqual(['Name: density', 'Name: surface', 'Name: velocity']);
  expect(listing).toMatch(/active voxels: +3,192\n/);
  expect(listing).toMatch(/Bounding box of active voxels: \[0, 0, 0\] -> \[18, 7, 20\]/);
  expect(listing).toMatch(/voxel size: 0.125/);
});

test.each([
  ['a ball', globe(0.05), (4 / 3) * Math.PI * 0.8 ** 3, [1.3, 2.9, 2.25, 3.85, 3.4, 5]],
  ['a pool that touches five walls', pool([140, 40, 30], 0.1, 3.02), 14 * 3.02 * 3, [0, 14, 0, 3.02, 0, 3]],
])('vdb_tool meshes %s, closed', (_, grid, volume, bounds) => {
  const [path] = exported('vdb', [{ ...grid, fields: grid.fields.slice(0, 1) }]);
  tool('vdb_tool', '-read', path, '-ls2mesh', '-write', `${path}.obj`);
  const [mesh] = readWith('vtk', [`${path}.obj`]);
  expect(mesh.bounds).toEqual(bounds.map((bound) => expect.closeTo(bound, 2)));
  const edges = mesh.cells.flatMap((cell) => cell.map((from, corner) => [from, cell.at(corner - 1)]));
  const forward = new Set(edges.map(String));
  expect(edges.filter(([from, to]) => !forward.has(`${to},${from}`))).toEqual([]);
  let sixTimes = 0;
  for (const cell of mesh.cells) {
    for (let corner = 2; corner < cell.length; corner++) {
      const [a, b, c] = [0, corner - 1, corner].map((index) => mesh.points[cell[index]]);
      for (const k of [0, 1, 2]) sixTimes += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]);
    }
  }
  expect(Math.abs(Math.abs(sixTimes) / 6 / volume - 1)).toBeLessThan(0.01);
});
