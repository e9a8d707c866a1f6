// A rigid body's surface and mass properties, on the CPU.
import type { Dim } from '../../src/data/data.ts';
import type { Planes } from '../../src/eval/record/host.ts';
import { addScaled, axesOf, determinant, eachSite, inverted, minus, type Point } from '../solids/geometry.ts';

export interface Contour {
  readonly points: Point[];
  /** Outward triangles, or in 2D segments. */
  readonly faces: number[][];
  /** The corners of the triangles to draw. */
  readonly facets: Point[];
}

/** Joins the points of kernels/rigid/contour.wesl round each edge that the surface crosses. */
export function joinCells(dim: Dim, shape: readonly number[], [x, y, z, distances]: Planes): Contour {
  const strides = [1, shape[0], shape[0] * shape[1]];
  const pointAt = (cell: number): Point => [x[cell], y[cell], z[cell]];
  const [cells, facets]: [number[][], number[]] = [[], []];
  const halves = ([a, b, c, d]: number[]): number[][] => [
    [a, b, c],
    [a, c, d],
  ];
  eachSite(shape, (site, at) => {
    if (axesOf(dim).some((axis) => site[axis] === 0 || site[axis] + 1 === shape[axis])) return;
    const isInside = distances[at] < 0;
    if (dim === 2 && isInside) facets.push(...halves([at, at - 1, at - 1 - strides[1], at - strides[1]]).flat());
    for (const axis of axesOf(dim)) {
      if (isInside === distances[at + strides[axis]] < 0) continue;
      const [u, v] = [strides[(axis + 1) % dim], strides[(axis + 2) % 3]];
      const ring = dim === 3 ? [at, at - u, at - u - v, at - v] : axis === 0 ? [at - u, at] : [at, at - u];
      if (!isInside) ring.reverse();
      cells.push(...(dim === 3 ? halves(ring) : [ring]));
    }
  });
  const numbers = new Map([...new Set(cells.flat())].map((cell, number) => [cell, number]));
  return {
    points: [...numbers.keys()].map(pointAt),
    faces: cells.map((face) => face.map((cell) => numbers.get(cell) as number)),
    facets: (dim === 3 ? cells.flat() : facets).map(pointAt),
  };
}

const matrixOf = (entry: (row: number, column: number) => number): Point[] =>
  axesOf(3).map((column) => axesOf(3).map((row) => entry(row, column)));

/** Of a symmetric positive matrix, by the iteration of Denman and Beavers. */
function inverseRoot(matrix: Point[]): Point[] {
  let [root, inverse] = [matrix, matrixOf((i, j) => Number(i === j))];
  const mean = (a: Point[], b: Point[]): Point[] => matrixOf((i, j) => (a[j][i] + b[j][i]) / 2);
  for (let pass = 0; pass < 40; pass++)
    [root, inverse] = [mean(root, inverted(inverse)), mean(inverse, inverted(root))];
  return inverse;
}

/** Exact for the solid within the faces. `gyration` is the inertia over the mass. */
export function massProperties(dim: Dim, { points, faces }: Contour) {
  const about = (origin: Point) => {
    const sums = { volume: 0, first: [0, 0, 0] as Point, second: matrixOf(() => 0) };
    for (const face of faces) {
      const arms = face.map((corner) => minus(points[corner], origin));
      const volume = dim === 3 ? determinant(arms) / 6 : determinant([...arms, [0, 0, 1]]) / 2;
      const total = arms.reduce((a, b) => addScaled(a, 1, b));
      const share = volume / ((dim + 1) * (dim + 2));
      sums.volume += volume;
      sums.first = addScaled(sums.first, volume / (dim + 1), total);
      sums.second = matrixOf(
        (i, j) => sums.second[j][i] + share * [...arms, total].reduce((sum, arm) => sum + arm[i] * arm[j], 0),
      );
    }
    return sums;
  };
  const { volume, first } = about(points[0]);
  const centre = addScaled(points[0], 1 / volume, first);
  const { second } = about(centre);
  const spread = second[0][0] + second[1][1] + second[2][2];
  const gyration = matrixOf((i, j) => (Number(i === j) * spread - second[j][i]) / volume);
  // In 2D the first component of the scaled spin turns the body about z.
  const mobility =
    dim === 3 ? inverseRoot(gyration) : matrixOf((i, j) => (i === 2 && j === 0 ? gyration[2][2] ** -0.5 : 0));
  return { volume, centre, gyration, mobility };
}
