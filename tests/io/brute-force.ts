import { cross, dot, length, minus } from './shapes.ts';

function segmentDistance(p, a, b) {
  const [edge, offset] = [minus(b, a), minus(p, a)];
  const t = Math.max(0, Math.min(1, dot(offset, edge) / dot(edge, edge) || 0));
  return length([offset[0] - t * edge[0], offset[1] - t * edge[1], offset[2] - t * edge[2]]);
}

/** Solves the normal equations for the foot of the perpendicular, and falls back on the three sides. */
function triangleDistance(p, [a, b, c]) {
  const [u, v, w] = [minus(b, a), minus(c, a), minus(p, a)];
  const determinant = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
  const s = (dot(w, u) * dot(v, v) - dot(w, v) * dot(u, v)) / determinant;
  const t = (dot(w, v) * dot(u, u) - dot(w, u) * dot(u, v)) / determinant;
  if (s >= 0 && t >= 0 && s + t <= 1) return length(w.map((value, axis) => value - s * u[axis] - t * v[axis]));
  return Math.min(segmentDistance(p, a, b), segmentDistance(p, b, c), segmentDistance(p, c, a));
}

export const distanceTo = (corners, p) =>
  corners.reduce((least, triangle) => Math.min(least, triangleDistance(p, triangle)), Infinity);

/** Sums spherical excesses, from the dihedral angles of each triangle's cone. */
export function windingAround(corners, p) {
  let total = 0;
  for (const triangle of corners) {
    const rays = triangle.map((corner) => minus(corner, p));
    let excess = -Math.PI;
    for (let k = 0; k < 3; k++) {
      const [left, right] = [cross(rays[k], rays[(k + 1) % 3]), cross(rays[k], rays[(k + 2) % 3])];
      excess += Math.atan2(length(cross(left, right)), dot(left, right));
    }
    const side = dot(rays[0], cross(rays[1], rays[2]));
    if (Math.abs(side) > 1e-14 * length(rays[0]) ** 3) total += Math.sign(side) * excess;
  }
  return total / (4 * Math.PI);
}

/** Every `stride`th sample of a baked grid. */
export function samplesOf({ origin, voxel, shape, values }, stride = 1) {
  const samples = [];
  for (let at = 0; at < values.length; at += stride) {
    const index = [at % shape[0], Math.floor(at / shape[0]) % shape[1], Math.floor(at / (shape[0] * shape[1]))];
    samples.push({ point: index.map((i, axis) => origin[axis] + i * voxel), value: values[at] });
  }
  return samples;
}
