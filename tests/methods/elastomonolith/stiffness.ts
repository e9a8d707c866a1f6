// The stable Neo-Hookean forces and projected stiffness of a triangle mesh, in doubles.
import { minus, type Rows } from '../fem-and-rigid-solids/solids.ts';

const FOUR = [0, 1, 2, 3];

/** A symmetric matrix less its negative eigenvalues, by Jacobi rotations. */
function positivePart(matrix: Rows): Rows {
  const a = matrix.map((row) => [...row]);
  const vectors = FOUR.map((i) => FOUR.map((j) => Number(i === j)));
  for (let turn = 0; turn < 320; turn++) {
    const [p, q] = [turn % 4, (turn >> 2) % 4];
    if (p >= q) continue;
    const angle = 0.5 * Math.atan2(2 * a[p][q], a[p][p] - a[q][q]);
    const mixed = (x: number, y: number) => [
      Math.cos(angle) * x + Math.sin(angle) * y,
      Math.cos(angle) * y - Math.sin(angle) * x,
    ];
    for (const row of [...a, ...vectors]) [row[p], row[q]] = mixed(row[p], row[q]);
    for (const k of FOUR) [a[p][k], a[q][k]] = mixed(a[p][k], a[q][k]);
  }
  return FOUR.map((i) =>
    FOUR.map((j) => FOUR.reduce((sum, k) => sum + vectors[i][k] * Math.max(a[k][k], 0) * vectors[j][k], 0)),
  );
}

/** Vectors are over 2 vertex + axis. F is (xx, xy, yx, yy). */
export function elasticity(mesh: Record<'rest' | 'position' | 'cells', Rows>, youngs: number, poisson: number) {
  const mu = youngs / (2 + 2 * poisson);
  const bulk = mu / (1 - 2 * poisson);
  const gradient = mesh.rest.flatMap(() => [0, 0]);
  const stiffness = gradient.map(() => gradient.map(() => 0));
  const shares = mesh.rest.map(() => 0);
  for (const corners of mesh.cells) {
    const [a, b] = [1, 2].map((k) => minus(mesh.rest[corners[k]], mesh.rest[corners[0]]));
    const twice = a[0] * b[1] - a[1] * b[0];
    const slopes = [
      [a[1] - b[1], b[0] - a[0]],
      [b[1], -b[0]],
      [-a[1], a[0]],
    ].map((slope) => slope.map((value) => value / twice));
    // Entry e of F has this derivative by each coordinate.
    const links = FOUR.flatMap((e) => corners.map((v, k) => ({ e, at: 2 * v + (e >> 1), by: slopes[k][e % 2] })));
    const f = [0, 0, 0, 0];
    for (const { e, at, by } of links) f[e] += by * mesh.position[at >> 1][at % 2];
    const cofactor = [f[3], -f[2], -f[1], f[0]];
    const tension = bulk * (f[0] * f[3] - f[1] * f[2] - 1) - mu;
    const hessian = positivePart(
      FOUR.map((i) =>
        FOUR.map(
          (j) => (i === j ? mu : 0) + bulk * cofactor[i] * cofactor[j] + (i + j === 3 ? (i % 3 ? -1 : 1) * tension : 0),
        ),
      ),
    );
    for (const { e, at, by } of links) {
      gradient[at] += (twice / 2) * by * (mu * f[e] + tension * cofactor[e]);
      for (const other of links) stiffness[at][other.at] += (twice / 2) * by * hessian[e][other.e] * other.by;
    }
    for (const vertex of corners) shares[vertex] += twice / 6;
  }
  return { gradient, stiffness, shares };
}
