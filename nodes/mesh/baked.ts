import { floats } from '../../src/data/code.ts';
import { lattice } from '../../src/data/data.ts';
import type { Domain } from '../../src/data/domain.ts';
import type { DistanceGrid } from '../../src/data/mesh-distance.ts';
import { meshBounds } from '../../src/data/mesh-weld.ts';
import type { Mesh, Shape } from '../../src/data/shapes.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';
import { shapeOf } from '../shapes/shape.ts';

const MOST_SAMPLES = 8e6;
const FEWEST_SAMPLES_ALONG = 48;
const MARGIN_SAMPLES = 6;

interface Baked {
  readonly grid: DistanceGrid;
  /** In z, where 2D takes its section. */
  readonly middle: number;
}

/** A mesh as a shape, with the spacing of its samples and the box that it keeps within. */
export interface SampledMesh {
  readonly shape: Shape;
  readonly voxel: number;
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** A mesh's signed distance, sampled finely enough for a domain. */
export function bakedMesh(recorder: Recorder, mesh: Mesh, domain: Domain): Baked {
  return recorder.host.task(JSON.stringify([mesh.key, 'distance', domain.dx]), () => {
    // The editor fetches it only for a graph that has a mesh.
    const { bakeDistance } = recorder.host.task('the baker', () => import('../../src/data/mesh-distance.ts'));
    const { min, size } = meshBounds(mesh.triangles);
    let voxel = Math.min(domain.dx / 2, Math.max(domain.dx / 8, Math.max(...size) / FEWEST_SAMPLES_ALONG));
    while (size.reduce((count, side) => count * (side / voxel + 2 * MARGIN_SAMPLES + 2), 1) > MOST_SAMPLES)
      voxel *= 1.1;
    const margin = Math.max(MARGIN_SAMPLES * voxel, 2 * domain.dx);
    return { grid: bakeDistance(mesh.triangles, { voxel, margin }), middle: min[2] + size[2] / 2 };
  });
}

/** Grown by `offset` on all sides. */
export function sampledShape(recorder: Recorder, { grid, middle }: Baked, { dim }: Domain, offset: number): Shape {
  const [x, y, z] = grid.origin;
  const values = recorder.upload('f32', lattice(3, grid.shape), grid.values);
  const origin = floats(x, y, dim === 2 ? z - middle : z);
  return shapeOf('sampled', { values, origin, spacing: grid.voxel, offset }).shape;
}

/** `sheetOffset` grows it if some of it encloses nothing. */
export function stillShape(recorder: Recorder, mesh: Mesh, domain: Domain, sheetOffset: number): SampledMesh {
  const baked = bakedMesh(recorder, mesh, domain);
  const { origin, voxel, shape, hasSheets } = baked.grid;
  const max = origin.map((low, axis) => low + voxel * shape[axis]);
  return { shape: sampledShape(recorder, baked, domain, hasSheets ? sheetOffset : 0), voxel, min: origin, max };
}
