import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const SAMPLES = fileURLToPath(new URL('../../../shared/meshes/', import.meta.url));
export const hasSamples = existsSync(SAMPLES);

export const meshOf = (points, faces) => ({
  positions: new Float64Array(points.flat()),
  triangles: new Uint32Array(faces.flatMap((face) => face.slice(2).flatMap((last, i) => [face[0], face[i + 1], last]))),
});

export const CUBE_POINTS = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [i & 1, (i >> 1) & 1, i >> 2]);
/** Facing outwards; the last is the top. */
export const CUBE_QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
];

export const box = (low = [0, 0, 0], high = [1, 1, 1], quads = CUBE_QUADS) =>
  meshOf(
    CUBE_POINTS.map((point) => point.map((bit, axis) => (bit ? high : low)[axis])),
    quads,
  );

/** A unit sphere from its south pole up to `share` of the way to its north pole, with repeated seam vertices. */
export function sphere(rings, share = 1) {
  const points = [];
  const faces = [];
  const row = 2 * rings + 1;
  for (let ring = 0; ring <= rings; ring++) {
    for (let step = 0; step < row; step++) {
      const [polar, around] = [(Math.PI * share * ring) / rings, (Math.PI * step) / rings];
      const at = points.length;
      points.push([Math.sin(polar) * Math.cos(around), -Math.cos(polar), Math.sin(polar) * Math.sin(around)]);
      if (ring > 0 && step > 0) faces.push([at - row - 1, at - 1, at, at - row]);
    }
  }
  return meshOf(points, faces);
}

export function merge(...meshes) {
  let first = 0;
  const triangles = meshes.flatMap((mesh) => {
    const corners = Array.from(mesh.triangles, (vertex) => vertex + first);
    first += mesh.positions.length / 3;
    return corners;
  });
  return {
    positions: new Float64Array(meshes.flatMap((mesh) => [...mesh.positions])),
    triangles: new Uint32Array(triangles),
  };
}

export function flip(mesh, chosen = (_triangle) => true) {
  const triangles = mesh.triangles.slice();
  for (let t = 0; t < triangles.length / 3; t++) if (chosen(t)) triangles.subarray(3 * t, 3 * t + 3).reverse();
  return { positions: mesh.positions, triangles };
}

/** Each triangle as three points. */
export const cornersOf = ({ positions, triangles }) =>
  Array.from({ length: triangles.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => [...positions.subarray(3 * triangles[3 * t + k], 3 * triangles[3 * t + k] + 3)]),
  );

/** The same triangles with no vertex shared. */
export const unweld = (mesh) => ({
  positions: new Float64Array(cornersOf(mesh).flat(2)),
  triangles: mesh.triangles.map((_, corner) => corner),
});

export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const length = (a) => Math.sqrt(dot(a, a));

export const signedVolume = (mesh) => cornersOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
export const area = (mesh) =>
  cornersOf(mesh).reduce((sum, [a, b, c]) => sum + length(cross(minus(b, a), minus(c, a))) / 2, 0);
