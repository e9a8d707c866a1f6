// One coupled step from rest in 2D, assembled and solved by elimination in doubles. Only the open shares come from the engine.
import { type Rows, volumeOf } from '../fem-and-rigid-solids/solids.ts';
import type { Sample } from '../harness/read.ts';

interface Problem {
  readonly mesh: { position: Rows; cells: Rows; faces: Rows };
  readonly open: Sample[][];
  readonly resolution: number;
  readonly youngs: number;
  readonly density: number;
}

const [DT, GRAVITY, WATER, POISSON] = [0.01, -9.81, 1000, 0.3];

/** Gaussian elimination, which skips zeros. The matrix needs no pivoting, since both its blocks are definite. */
function eliminate(matrix: Float64Array[], rhs: Float64Array): Float64Array {
  matrix.forEach((pivot, k) => {
    const later = Array.from(pivot.keys()).filter((j) => j > k && pivot[j] !== 0);
    for (const i of later) {
      const share = pivot[i] / pivot[k];
      for (const j of later) matrix[i][j] -= share * pivot[j];
      rhs[i] -= share * rhs[k];
    }
  });
  for (let k = rhs.length - 1; k >= 0; k--)
    rhs[k] = matrix[k].reduce((left, entry, j) => (j > k ? left - entry * rhs[j] : left), rhs[k]) / matrix[k][k];
  return rhs;
}

/** The velocity of each vertex, in a full tank within the unit square. */
export function solveDirectly({ mesh: { position, cells, faces }, open, resolution, youngs, density }: Problem): Rows {
  const dx = 1 / resolution;
  const links = open.flatMap((samples, axis) =>
    samples
      .filter(({ value }) => value > 0)
      .map(({ site: [i, j], value }) => ({
        axis,
        value,
        high: j * resolution + i,
        low: j * resolution + i - resolution ** axis,
      })),
  );
  const wet = [...new Set(links.flatMap(({ low, high }) => [low, high]))].sort((a, b) => a - b);
  const rowOf = new Map(wet.map((cell, row) => [cell, row]));
  const solid = (vertex: number, axis: number) => wet.length + 2 * vertex + axis;
  const rhs = new Float64Array(solid(position.length, 0));
  const matrix = Array.from(rhs, () => new Float64Array(rhs.length));
  const addBoth = (i: number, j: number, value: number) => {
    matrix[i][j] += value;
    matrix[j][i] += value;
  };

  for (const { axis, value, ...ends } of links) {
    const [low, high, weight] = [rowOf.get(ends.low), rowOf.get(ends.high), (DT * value) / WATER];
    matrix[low][low] += weight;
    matrix[high][high] += weight;
    addBoth(low, high, -weight);
    rhs[high] += axis * value * dx * GRAVITY * DT;
    rhs[low] -= axis * value * dx * GRAVITY * DT;
  }
  // The fluid's block alone is singular in a sealed tank, so its last row waits for the solid's.
  const last = wet.length - 1;

  for (const [a, b] of faces) {
    const [from, step] = [position[a], position[b].map((x, axis) => x - position[a][axis])];
    const crossings = [0, 1].flatMap((axis) =>
      Array.from({ length: resolution }, (_, line) => (line * dx - from[axis]) / step[axis]).filter(
        (t) => t > 0 && t < 1,
      ),
    );
    const stops = [0, ...crossings.sort((s, t) => s - t), 1];
    const inward = [-step[1], step[0]];
    stops.slice(1).forEach((end, k) => {
      const middle = (stops[k] + end) / 2;
      const [i, j] = from.map((x, axis) => Math.floor((x + middle * step[axis] - 1e-9 * inward[axis]) / dx));
      const row = rowOf.get(j * resolution + i);
      if (row === undefined) return;
      for (const axis of [0, 1]) {
        addBoth(row, solid(a, axis), (1 - middle) * (end - stops[k]) * inward[axis]);
        addBoth(row, solid(b, axis), middle * (end - stops[k]) * inward[axis]);
      }
    });
  }

  const [mu, lambda] = [youngs / (2 + 2 * POISSON), (youngs * POISSON) / (1 + POISSON) / (1 - 2 * POISSON)];
  for (const corners of cells) {
    const area = volumeOf(position, corners);
    const slopes = corners.map((_, k) => {
      const [p, q] = [position[corners[(k + 1) % 3]], position[corners[(k + 2) % 3]]];
      return [(p[1] - q[1]) / (2 * area), (q[0] - p[0]) / (2 * area)];
    });
    const entries = corners.flatMap((vertex, k) =>
      [0, 1].map((axis) => ({ row: solid(vertex, axis), axis, slope: slopes[k] })),
    );
    for (const { row, axis: i, slope: g } of entries) {
      matrix[row][row] -= (density * area) / 3 / DT;
      rhs[row] -= (i * GRAVITY * density * area) / 3;
      for (const { row: column, axis: j, slope: h } of entries) {
        const shear = g[j] * h[i] + (i === j ? g[0] * h[0] + g[1] * h[1] : 0);
        matrix[row][column] -= DT * area * (lambda * g[i] * h[j] + mu * shear);
      }
    }
  }

  const order = [...[...rhs.keys()].filter((row) => row !== last), last];
  const solution = eliminate(
    order.map((i) => Float64Array.from(order, (j) => matrix[i][j])),
    Float64Array.from(order, (i) => rhs[i]),
  );
  return position.map((_, vertex) => [0, 1].map((axis) => solution[solid(vertex, axis) - 1]));
}
