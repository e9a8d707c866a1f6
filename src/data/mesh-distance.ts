import { InputError } from '../errors.ts';
import type { TriangleMesh } from './mesh.ts';
import { scanBand } from './mesh-band.ts';
import { fillFarField } from './mesh-far-field.ts';
import { findShells } from './mesh-shells.ts';
import { dropBuried, markInside } from './mesh-sign.ts';
import { meshBounds } from './mesh-weld.ts';
import { windingNumber } from './mesh-winding.ts';

type Triple = [number, number, number];

export interface DistanceGrid {
  /** Sample (i, j, k) lies at origin + (i, j, k) * voxel. */
  origin: Triple;
  voxel: number;
  shape: Triple;
  /** Negative inside; x runs fastest. */
  values: Float32Array;
  closed: boolean;
  /** Some of the surface encloses nothing, so it stops nothing until it is given a thickness. */
  hasSheets: boolean;
}

/** A bake takes about 15 bytes a sample. */
const MOST_SAMPLES = 2 ** 26;

function layOutGrid(mesh: TriangleMesh, voxel: number, margin: number): { origin: Triple; shape: Triple } {
  if (!(voxel > 0 && voxel < Infinity)) throw new InputError(`The voxel size must be above 0, not ${voxel}.`);
  if (!(margin >= 0 && margin < Infinity)) throw new InputError(`The margin must be 0 or more, not ${margin}.`);
  const { min, size } = meshBounds(mesh);
  const shape = size.map((side) => Math.max(2, Math.ceil((side + 2 * margin) / voxel - 1e-9) + 1)) as Triple;
  if (shape[0] * shape[1] * shape[2] > MOST_SAMPLES) {
    throw new InputError(
      `The mesh's distance grid would need ${shape.join(' x ')} samples, and ${MOST_SAMPLES} are allowed. ` +
        'Scale the mesh down (it may be in millimetres) or use a larger voxel.',
    );
  }
  return { origin: min.map((low) => low - margin) as Triple, shape };
}

/**
 * Samples the signed distance to a mesh over its bounds and a margin around them. It is exact within two voxels of the
 * surface. Closed parts and parts with only small holes have an inside; sheets, bowls and cups have none.
 */
export function bakeDistance(mesh: TriangleMesh, { voxel, margin }: { voxel: number; margin: number }): DistanceGrid {
  const { origin, shape } = layOutGrid(mesh, voxel, margin);
  const { solid, leaky, closed, hasSheets } = findShells(mesh);
  const positions = mesh.positions.map((value, at) => (value - origin[at % 3]) / voxel);
  const inGrid = { positions, triangles: mesh.triangles };
  const band = scanBand(inGrid, shape);
  if (!band.triangle.some((t) => t >= 0)) {
    throw new InputError('The mesh has no triangle with any area. Check that it is not scaled to nothing.');
  }

  let inside: Uint8Array | undefined;
  let buried: Uint8Array | undefined;
  if (solid.length > 0) {
    const winding = windingNumber({ positions, triangles: solid });
    const isInside = (x: number, y: number, z: number) => Math.abs(winding(x, y, z)) > 0.5;
    inside = markInside(band, isInside, leaky);
    buried = dropBuried(inGrid, band, inside, isInside);
  }
  fillFarField(inGrid, band, buried);

  const values = band.squaredDistance;
  for (let sample = 0; sample < values.length; sample++) {
    const distance = Math.sqrt(values[sample]) * voxel;
    values[sample] = inside?.[sample] && distance > 0 ? -distance : distance;
  }
  return { origin, voxel, shape, values, closed, hasSheets };
}
