import type { TriangleMesh } from './mesh.ts';
import { areaVector } from './mesh-patches.ts';

export type WindingNumber = (x: number, y: number, z: number) => number;

const LEAF_TRIANGLES = 6;
/** A cluster this many of its radii away is replaced by its expansion. */
const FAR_RADII = 2.5;
/** Below this depth clusters are halved by count, which bounds the depth on any input. */
const DEEPEST_SPATIAL_SPLIT = 48;

// A cluster's record. Clusters are stored depth first, so a first child follows its parent.
const CENTRE = 0;
const FAR_SQUARED = 3;
const NORMAL = 4;
/** The sum of (centroid - centre) times area vector, made symmetric: xx, yy, zz, then xy + yx, yz + zy, zx + xz. */
const MOMENT = 7;
/** Where the record after the cluster's descendants starts. */
const SKIP = 13;
/** The triangles of a leaf; none for other clusters. */
const FIRST = 14;
const END = 15;
const RECORD = 16;

/** Splits `order[first..end)` across the middle of its centroids' box, and returns where the second half starts. */
function split(order: Uint32Array, centroids: Float64Array, first: number, end: number): number {
  let widest = 0;
  let width = 0;
  let middle = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = first; i < end; i++) {
      const value = centroids[3 * order[i] + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > width) [widest, width, middle] = [axis, high - low, (low + high) / 2];
  }
  let cut = first;
  for (let i = first; i < end; i++) {
    const t = order[i];
    if (centroids[3 * t + widest] >= middle) continue;
    order[i] = order[cut];
    order[cut++] = t;
  }
  return cut > first && cut < end ? cut : (first + end) >> 1;
}

function buildClusters({ positions, triangles }: TriangleMesh): { clusters: Float64Array; order: Uint32Array } {
  const order = new Uint32Array(triangles.length / 3).map((_, t) => t);
  const centroids = new Float64Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    const at = corner - (corner % 3);
    for (let axis = 0; axis < 3; axis++) centroids[at + axis] += positions[3 * triangles[corner] + axis] / 3;
  }
  const records: number[] = [];
  const normal = new Float64Array(3);

  /** Adds an area vector that sits at `points[from]` to the cluster at `at`. */
  function addDipole(at: number, points: ArrayLike<number>, from: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const arm = points[from + axis] - records[at + CENTRE + axis];
      const nextArm = points[from + next] - records[at + CENTRE + next];
      records[at + NORMAL + axis] += normal[axis];
      records[at + MOMENT + axis] += arm * normal[axis];
      records[at + MOMENT + 3 + axis] += arm * normal[next] + nextArm * normal[axis];
    }
  }

  /** Returns the cluster's box: three lows, three highs. */
  function build(first: number, end: number, depth: number): number[] {
    const at = records.length;
    for (let i = 0; i < RECORD; i++) records.push(0);
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    const children: number[] = [];
    const include = (points: ArrayLike<number>, from: number) => {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], points[from + axis]);
        box[axis + 3] = Math.max(box[axis + 3], points[from + axis]);
      }
    };
    if (end - first <= LEAF_TRIANGLES) {
      records[at + FIRST] = first;
      records[at + END] = end;
      for (let i = first; i < end; i++) for (let k = 0; k < 3; k++) include(positions, 3 * triangles[3 * order[i] + k]);
    } else {
      const cut = depth < DEEPEST_SPATIAL_SPLIT ? split(order, centroids, first, end) : (first + end) >> 1;
      for (let half = 0; half < 2; half++) {
        children.push(records.length);
        const childBox = half === 0 ? build(first, cut, depth + 1) : build(cut, end, depth + 1);
        include(childBox, 0);
        include(childBox, 3);
      }
    }
    for (let axis = 0; axis < 3; axis++) {
      records[at + CENTRE + axis] = (box[axis] + box[axis + 3]) / 2;
      records[at + FAR_SQUARED] += ((FAR_RADII * (box[axis + 3] - box[axis])) / 2) ** 2;
    }
    for (let i = records[at + FIRST]; i < records[at + END]; i++) {
      areaVector(positions, triangles, order[i], normal);
      addDipole(at, centroids, 3 * order[i]);
    }
    for (const child of children) {
      for (let axis = 0; axis < 3; axis++) normal[axis] = records[child + NORMAL + axis];
      addDipole(at, records, child + CENTRE);
      for (let k = 0; k < 6; k++) records[at + MOMENT + k] += records[child + MOMENT + k];
    }
    records[at + SKIP] = records.length;
    return box;
  }

  if (order.length > 0) build(0, order.length, 0);
  return { clusters: new Float64Array(records), order };
}

/** Van Oosterom and Strackee, "The Solid Angle of a Plane Triangle", 1983. */
function solidAngle({ positions, triangles }: TriangleMesh, t: number, x: number, y: number, z: number): number {
  const a = 3 * triangles[3 * t];
  const b = 3 * triangles[3 * t + 1];
  const c = 3 * triangles[3 * t + 2];
  const ax = positions[a] - x;
  const ay = positions[a + 1] - y;
  const az = positions[a + 2] - z;
  const bx = positions[b] - x;
  const by = positions[b + 1] - y;
  const bz = positions[b + 2] - z;
  const cx = positions[c] - x;
  const cy = positions[c + 1] - y;
  const cz = positions[c + 2] - z;
  const la = Math.sqrt(ax * ax + ay * ay + az * az);
  const lb = Math.sqrt(bx * bx + by * by + bz * bz);
  const lc = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const triple = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const ab = ax * bx + ay * by + az * bz;
  const bc = bx * cx + by * cy + bz * cz;
  const ca = cx * ax + cy * ay + cz * az;
  return 2 * Math.atan2(triple, la * lb * lc + ab * lc + bc * la + ca * lb);
}

/**
 * The generalised winding number: 1 inside a closed surface that faces outwards, 0 outside it, and smooth across holes.
 * Far clusters use two terms of the expansion in Barill et al., "Fast Winding Numbers for Soups and Clouds", 2018.
 */
export function windingNumber(mesh: TriangleMesh): WindingNumber {
  const { clusters, order } = buildClusters(mesh);
  return (x, y, z) => {
    let angle = 0;
    let at = 0;
    while (at < clusters.length) {
      const rx = clusters[at + CENTRE] - x;
      const ry = clusters[at + CENTRE + 1] - y;
      const rz = clusters[at + CENTRE + 2] - z;
      const squared = rx * rx + ry * ry + rz * rz;
      if (squared <= clusters[at + FAR_SQUARED]) {
        const end = clusters[at + END] | 0;
        for (let i = clusters[at + FIRST] | 0; i < end; i++) angle += solidAngle(mesh, order[i], x, y, z);
        at += RECORD;
        continue;
      }
      const m = at + MOMENT;
      const dipole = rx * clusters[at + NORMAL] + ry * clusters[at + NORMAL + 1] + rz * clusters[at + NORMAL + 2];
      const trace = clusters[m] + clusters[m + 1] + clusters[m + 2];
      const form =
        rx * (rx * clusters[m] + ry * clusters[m + 3]) +
        ry * (ry * clusters[m + 1] + rz * clusters[m + 4]) +
        rz * (rz * clusters[m + 2] + rx * clusters[m + 5]);
      angle += (dipole + trace - (3 * form) / squared) / (squared * Math.sqrt(squared));
      at = clusters[at + SKIP] | 0;
    }
    return angle / (4 * Math.PI);
  };
}
