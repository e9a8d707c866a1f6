import type { TriangleMesh } from './mesh.ts';
import { type Band, TriangleProbe } from './mesh-band.ts';

// Everything here is in grid space, so lengths are in voxels.

type InsideTest = (x: number, y: number, z: number) => boolean;

/** A sample this close to a triangle is on it. */
const ON_SURFACE = 1e-4;
/** How far to step off a triangle to see what lies beside it. */
const STEP_OFF = 1e-3;

const UNKNOWN = 0;
const INFERRED = 1;
const TESTED = 2;

/**
 * Marks the samples inside with 1, testing few of them: two neighbours whose distances add up to more than a voxel
 * have no triangle between them, so they agree unless the surface is `leaky`. Samples on the surface count as inside.
 */
export function markInside({ shape, squaredDistance }: Band, isInside: InsideTest, leaky: boolean): Uint8Array {
  const [nx, ny, nz] = shape;
  const count = squaredDistance.length;
  const inside = new Uint8Array(count);
  const state = new Uint8Array(count);
  const steps = [-1, 1, -nx, nx, -nx * ny, nx * ny];
  let front: number[] = [];

  function test(sample: number): void {
    const row = Math.floor(sample / nx);
    const onSurface = squaredDistance[sample] < ON_SURFACE ** 2;
    inside[sample] = onSurface || isInside(sample - row * nx, row % ny, Math.floor(row / ny)) ? 1 : 0;
    state[sample] = TESTED;
    if (!onSurface) front.push(sample);
  }

  function spreadFrom(sample: number): void {
    const row = (sample / nx) | 0;
    const i = sample - row * nx;
    const k = (row / ny) | 0;
    const j = row - k * ny;
    const clearance = Math.sqrt(squaredDistance[sample]);
    for (let side = 0; side < 6; side++) {
      const at = side < 2 ? i : side < 4 ? j : k;
      if (side & 1 ? at === (side < 2 ? nx : side < 4 ? ny : nz) - 1 : at === 0) continue;
      const next = sample + steps[side];
      if (state[next] !== UNKNOWN && inside[next] === inside[sample]) continue;
      if (clearance + Math.sqrt(squaredDistance[next]) <= 1 + 2 * ON_SURFACE) continue;
      if (state[next] === UNKNOWN) {
        state[next] = INFERRED;
        inside[next] = inside[sample];
        front.push(next);
        continue;
      }
      // Inside meets outside in mid-air, so a hole is near. Testing both moves the boundary to where it belongs.
      if (state[next] !== TESTED) test(next);
      if (state[sample] !== TESTED) test(sample);
    }
  }

  function spread(): void {
    while (front.length > 0) {
      const current = front;
      front = [];
      for (const sample of current) spreadFrom(sample);
    }
  }

  // The winding number is harmonic off the surface, so every region of one sign reaches the samples next to it.
  if (leaky) for (let sample = 0; sample < count; sample++) if (squaredDistance[sample] <= 1) test(sample);
  spread();
  for (let sample = 0; sample < count; sample++) {
    if (state[sample] !== UNKNOWN) continue;
    test(sample);
    spread();
  }
  return inside;
}

/**
 * Takes out of the band the samples whose closest point has material on both sides, as where parts overlap or touch:
 * such a face is no surface of the solid. Returns 1 for each triangle that has a buried part.
 */
export function dropBuried(mesh: TriangleMesh, band: Band, inside: Uint8Array, isInside: InsideTest): Uint8Array {
  const { squaredDistance, triangle } = band;
  const [nx, ny, nz] = band.shape;
  const buried = new Uint8Array(mesh.triangles.length / 3);
  const probe = new TriangleProbe(mesh);
  const { closest, corners, normal } = probe;

  /** A shortcut: the empty ball around an outside sample just past the closest point nearly touches that point. */
  function facesOpenSpace(dx: number, dy: number, dz: number, length: number): boolean {
    const reach = 1.3 / length;
    const x = Math.round(closest[0] + dx * reach);
    const y = Math.round(closest[1] + dy * reach);
    const z = Math.round(closest[2] + dz * reach);
    if (x < 0 || y < 0 || z < 0 || x >= nx || y >= ny || z >= nz) return false;
    const sample = x + nx * (y + ny * z);
    const gap = Math.sqrt((x - closest[0]) ** 2 + (y - closest[1]) ** 2 + (z - closest[2]) ** 2);
    return !inside[sample] && gap < Math.sqrt(squaredDistance[sample]) + 0.25;
  }

  /** Whether all the samples of the cell that holds the closest point are inside. */
  function isCellInside(): boolean {
    const x = Math.floor(closest[0]);
    const y = Math.floor(closest[1]);
    const z = Math.floor(closest[2]);
    if (x < 1 || y < 1 || z < 1 || x >= nx - 2 || y >= ny - 2 || z >= nz - 2) return false;
    for (let corner = 0; corner < 8; corner++) {
      const sample = x + (corner & 1) + nx * (y + ((corner >> 1) & 1) + ny * (z + (corner >> 2)));
      if (!inside[sample] || squaredDistance[sample] < ON_SURFACE ** 2) return false;
    }
    return true;
  }

  function hasMaterialOnBothSides(): boolean {
    // Moving in from the triangle's edge keeps the test clear of its neighbour across a sharp crease.
    const inwards = [0, 1, 2].map((a) => (corners[a] + corners[a + 3] + corners[a + 6]) / 3 - closest[a]);
    const share = Math.min(1, 0.1 / Math.hypot(...inwards));
    const [x, y, z] = inwards.map((step, axis) => closest[axis] + share * step);
    return [STEP_OFF, -STEP_OFF].every((s) => isInside(x + s * normal[0], y + s * normal[1], z + s * normal[2]));
  }

  /** Looks into all eight octants, askew so as to miss the planes that models are built on. */
  function isSurrounded(i: number, j: number, k: number): boolean {
    for (let octant = 0; octant < 8; octant++) {
      const step = (bit: number, size: number) => (octant & bit ? size : -size) * STEP_OFF;
      if (!isInside(i + step(1, 1), j + step(2, 1.31), k + step(4, 1.73))) return false;
    }
    return true;
  }

  function isBuried(i: number, j: number, k: number, t: number, distance: number): boolean {
    // A shortcut for large buried faces, which spares most of the winding numbers.
    if (buried[t] && isCellInside()) return true;
    if (distance >= ON_SURFACE) {
      return !facesOpenSpace(closest[0] - i, closest[1] - j, closest[2] - k, distance) && hasMaterialOnBothSides();
    }
    return ![1, -1].some((side) => facesOpenSpace(normal[0], normal[1], normal[2], side)) && isSurrounded(i, j, k);
  }

  for (let k = 0, sample = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, sample++) {
        const t = triangle[sample];
        if (t < 0 || !inside[sample]) continue;
        probe.load(t);
        const distance = Math.sqrt(probe.squaredDistanceTo(i, j, k));
        if (isBuried(i, j, k, t, distance)) {
          buried[t] = 1;
          triangle[sample] = -1;
          squaredDistance[sample] = Infinity;
        } else if (distance < ON_SURFACE) squaredDistance[sample] = 0;
      }
    }
  }
  return buried;
}
