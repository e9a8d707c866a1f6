import { findShells } from './mesh-shells.ts';
import { meshBounds } from './mesh-weld.ts';

type Point = [number, number, number];

export interface TriangleMesh {
  /** x, y, z of each vertex. */
  positions: Float64Array;
  /** Three vertex indices a triangle. */
  triangles: Uint32Array;
}

export interface MeshMeasures {
  triangles: number;
  min: Point;
  max: Point;
  size: Point;
  /** Never negative. Cavities are left out, overlaps count twice, and an open mesh gives an estimate. */
  volume: number;
  closed: boolean;
  /** Edges that border an odd number of triangles, once coincident vertices are welded. */
  openEdges: number;
}

export function measureMesh(mesh: TriangleMesh): MeshMeasures {
  const { min, max, size } = meshBounds(mesh);
  const { volume, closed, openEdges } = findShells(mesh);
  return { triangles: mesh.triangles.length / 3, min, max, size, volume, closed, openEdges };
}

/** Moves every vertex. The result shares the triangles of `mesh`. */
export function mapPositions(mesh: TriangleMesh, move: (position: Point) => Point): TriangleMesh {
  const from = mesh.positions;
  const positions = new Float64Array(from.length);
  for (let i = 0; i < from.length; i += 3) positions.set(move([from[i], from[i + 1], from[i + 2]]), i);
  return { positions, triangles: mesh.triangles };
}
