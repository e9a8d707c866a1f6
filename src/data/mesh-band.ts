import type { TriangleMesh } from './mesh.ts';
import { areaVector } from './mesh-patches.ts';

// Everything here is in grid space: sample (i, j, k) sits at the point (i, j, k).

/** Distances up to this many voxels are exact. */
const BAND = 2.01;

export interface Band {
  shape: [number, number, number];
  /** By sample; Infinity beyond the band. */
  squaredDistance: Float32Array;
  /** By sample: the closest triangle, or -1 beyond the band. */
  triangle: Int32Array;
}

/** Closest points on one triangle at a time, with no allocation. */
export class TriangleProbe {
  /** The result of the last `squaredDistanceTo`. */
  readonly closest = new Float64Array(3);
  /** The loaded triangle's corners, and its unit normal. */
  readonly corners = new Float64Array(9);
  readonly normal = new Float64Array(3);
  private readonly edges = new Float64Array(9);
  /** In the triangle's plane, across each edge. */
  private readonly outwards = new Float64Array(9);
  private readonly inverseSquaredLengths = new Float64Array(3);
  private readonly mesh: TriangleMesh;
  private loaded = -1;
  private hasArea = false;

  constructor(mesh: TriangleMesh) {
    this.mesh = mesh;
  }

  /** Returns false for a triangle with no area, which must not be probed. */
  load(index: number): boolean {
    if (index === this.loaded) return this.hasArea;
    const { corners, normal, edges, outwards } = this;
    const { positions, triangles } = this.mesh;
    const area = areaVector(positions, triangles, index, normal);
    for (let axis = 0; axis < 3; axis++) normal[axis] /= area;
    let longestSquared = 0;
    for (let k = 0; k < 3; k++) {
      const from = 3 * triangles[3 * index + k];
      const to = 3 * triangles[3 * index + (k === 2 ? 0 : k + 1)];
      const at = 3 * k;
      for (let axis = 0; axis < 3; axis++) {
        corners[at + axis] = positions[from + axis];
        edges[at + axis] = positions[to + axis] - positions[from + axis];
      }
      outwards[at] = edges[at + 1] * normal[2] - edges[at + 2] * normal[1];
      outwards[at + 1] = edges[at + 2] * normal[0] - edges[at] * normal[2];
      outwards[at + 2] = edges[at] * normal[1] - edges[at + 1] * normal[0];
      const squared = edges[at] * edges[at] + edges[at + 1] * edges[at + 1] + edges[at + 2] * edges[at + 2];
      this.inverseSquaredLengths[k] = 1 / squared;
      longestSquared = Math.max(longestSquared, squared);
    }
    this.loaded = index;
    this.hasArea = area > 1e-11 * longestSquared;
    return this.hasArea;
  }

  squaredDistanceTo(x: number, y: number, z: number): number {
    const { corners, normal, edges, outwards, closest } = this;
    let best = Infinity;
    for (let k = 0; k < 3; k++) {
      const at = 3 * k;
      const px = x - corners[at];
      const py = y - corners[at + 1];
      const pz = z - corners[at + 2];
      if (px * outwards[at] + py * outwards[at + 1] + pz * outwards[at + 2] <= 0) continue;
      const projected = (px * edges[at] + py * edges[at + 1] + pz * edges[at + 2]) * this.inverseSquaredLengths[k];
      const along = Math.max(0, Math.min(1, projected));
      const dx = px - along * edges[at];
      const dy = py - along * edges[at + 1];
      const dz = pz - along * edges[at + 2];
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared >= best) continue;
      best = squared;
      closest[0] = x - dx;
      closest[1] = y - dy;
      closest[2] = z - dz;
    }
    if (best < Infinity) return best;
    const height = (x - corners[0]) * normal[0] + (y - corners[1]) * normal[1] + (z - corners[2]) * normal[2];
    closest[0] = x - height * normal[0];
    closest[1] = y - height * normal[1];
    closest[2] = z - height * normal[2];
    return height * height;
  }
}

/**
 * Finds the closest triangle of every sample near the surface. Each triangle is drawn as columns along the axis that
 * it faces, so a huge or a long thin one costs its area, not the volume of its box.
 */
export function scanBand(mesh: TriangleMesh, shape: Band['shape']): Band {
  const squaredDistance = new Float32Array(shape[0] * shape[1] * shape[2]).fill(Infinity);
  const triangle = new Int32Array(squaredDistance.length).fill(-1);
  const strides = [1, shape[0], shape[0] * shape[1]];
  const probe = new TriangleProbe(mesh);
  const { corners, normal } = probe;
  const low = new Float64Array(3);
  const high = new Float64Array(3);
  const point = new Float64Array(3);
  const first = (axis: number, from: number) => Math.max(0, Math.ceil(Math.max(from, low[axis] - BAND)));
  const last = (axis: number, to: number) => Math.min(shape[axis] - 1, Math.floor(Math.min(to, high[axis] + BAND)));
  const squaredGap = (axis: number, at: number) => {
    const gap = at < low[axis] ? low[axis] - at : at > high[axis] ? at - high[axis] : 0;
    return gap * gap;
  };

  function drawColumn(t: number, w: number, base: number, middle: number, gap: number): void {
    const reach = BAND / Math.abs(normal[w]);
    for (let k = first(w, middle - reach), end = last(w, middle + reach); k <= end; k++) {
      const sample = base + k * strides[w];
      const best = Math.min(squaredDistance[sample], BAND * BAND);
      if (gap + squaredGap(w, k) >= best) continue;
      point[w] = k;
      const squared = probe.squaredDistanceTo(point[0], point[1], point[2]);
      if (squared >= best) continue;
      squaredDistance[sample] = squared;
      triangle[sample] = t;
    }
  }

  function draw(t: number): void {
    let w = 0;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(corners[axis], corners[axis + 3], corners[axis + 6]);
      high[axis] = Math.max(corners[axis], corners[axis + 3], corners[axis + 6]);
      if (Math.abs(normal[axis]) > Math.abs(normal[w])) w = axis;
    }
    const u = (w + 1) % 3;
    const v = (w + 2) % 3;
    for (let j = first(v, 0), lastRow = last(v, Infinity); j <= lastRow; j++) {
      // The stretch of u covered by the part of the triangle within the band of this row.
      let from = Infinity;
      let to = -Infinity;
      for (let a = 0; a < 9; a += 3) {
        const b = a === 6 ? 0 : a + 3;
        const start = corners[a + v] - j;
        const end = corners[b + v] - j;
        if (Math.min(start, end) > BAND || Math.max(start, end) < -BAND) continue;
        const run = corners[b + u] - corners[a + u];
        const enters = Math.abs(start) <= BAND ? 0 : (Math.sign(start) * BAND - start) / (end - start);
        const leaves = Math.abs(end) <= BAND ? 1 : (Math.sign(end) * BAND - start) / (end - start);
        from = Math.min(from, corners[a + u] + Math.min(enters * run, leaves * run));
        to = Math.max(to, corners[a + u] + Math.max(enters * run, leaves * run));
      }
      point[v] = j;
      for (let i = first(u, from - BAND), lastColumn = last(u, to + BAND); i <= lastColumn; i++) {
        const gap = squaredGap(u, i) + squaredGap(v, j);
        if (gap >= BAND * BAND) continue;
        point[u] = i;
        const middle = corners[w] - (normal[u] * (i - corners[u]) + normal[v] * (j - corners[v])) / normal[w];
        drawColumn(t, w, i * strides[u] + j * strides[v], middle, gap);
      }
    }
  }

  // Scattered triangles first give every sample a near miss, after which the box test rejects most of the rest.
  const count = mesh.triangles.length / 3;
  for (let t = 0; t < count; t += 13) if (probe.load(t)) draw(t);
  for (let t = 0; t < count; t++) if (t % 13 !== 0 && probe.load(t)) draw(t);
  return { shape, squaredDistance, triangle };
}
