import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { measureMesh } from '../../src/data/mesh.ts';
import { bakeDistance } from '../../src/data/mesh-distance.ts';
import { readMesh } from '../../src/io/read-mesh.ts';
import { distanceTo, samplesOf, windingAround } from './brute-force.ts';
import { cornersOf, hasSamples, SAMPLES } from './shapes.ts';

if (!hasSamples) console.warn(`Skipping the sample meshes: ${SAMPLES} is absent.`);

describe.skipIf(!hasSamples).each([
  ['quadknot.obj', 2880, [170.7, 133.7, 181.3], 1.057e6, 0],
  ['negative_indices.obj', 12, [2, 2, 2], 8, 0],
  ['groups.obj', 2308, [9.425, 4.936, 4], 118.5, 0],
  ['angle_block.STL', 704, [1.339, 1, 1.352], 1.1455, 0],
  ['two_objects_mixed_case_names.stl', 24, [6, 1, 1], 2, 0],
  ['suzanne.ply', 968, [2.734, 1.969, 1.703], 2.25, 42],
  ['octagonal_pocket.ply', 3262, [0.2286, 0.1647, 0.01588], 2.5035e-4, 0],
  ['nested.glb', 36, [1.436, 3.337, 0.5388], 0.8988, 0],
  ['rgb_cube_with_primitives.gltf', 12, [2, 2, 2], 8, 0],
])('%s', (file, triangles, size, volume, openEdges) => {
  const closed = openEdges === 0;

  test('has its published measures', async () => {
    const measures = measureMesh(await readMesh(SAMPLES + file, readFile));
    expect(measures).toMatchObject({ triangles, closed, openEdges });
    for (const axis of [0, 1, 2]) expect(measures.size[axis] / size[axis]).toBeCloseTo(1, 3);
    expect(measures.volume / volume).toBeCloseTo(1, closed ? 3 : 2);
  });

  test('bakes to the brute-force distance and sign', async () => {
    const mesh = await readMesh(SAMPLES + file, readFile);
    const voxel = Math.cbrt(size[0] * size[1] * size[2]) / 29;
    const grid = bakeDistance(mesh, { voxel, margin: 3.3 * voxel });
    const corners = cornersOf(mesh);
    const samples = samplesOf(grid, 211);
    expect(samples.filter(({ value }) => value < 0).length).toBeGreaterThan(5);
    for (const { point, value } of samples) {
      const distance = distanceTo(corners, point);
      const winding = windingAround(corners, point);
      if (Math.abs(winding - 0.5) > 0.3) expect(value < 0).toBe(winding > 0.5);
      expect(Math.abs(value)).toBeGreaterThan(distance - 1e-4 * voxel);
      // Suzanne's eyes reach into her head, where they are no surface.
      if (!closed && value < 0) continue;
      expect(Math.abs(value)).toBeLessThan(distance > 2 * voxel ? 1.04 * distance : distance + 1e-4 * voxel);
    }
  });
});
