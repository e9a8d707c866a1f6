// Small vectors and simplices on the CPU. Points always have three components.
import type { Dim } from '../../src/data/data.ts';

export type Point = readonly number[];

/** Triangles or tetrahedra. */
export interface Simplices {
  readonly points: Point[];
  readonly cells: number[][];
}

export const axesOf = (dim: number): number[] => [0, 1, 2].slice(0, dim);
export const minus = (a: Point, b: Point): Point => a.map((value, axis) => value - b[axis]);
export const addScaled = (a: Point, scale: number, b: Point): Point => a.map((value, axis) => value + scale * b[axis]);
export const inner = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const apart = (a: Point, b: Point): number => Math.hypot(...minus(a, b));
export const cross = (a: Point, b: Point): Point => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The edges from a simplex's first corner. A triangle in the plane gets the z axis as its third. */
export function edgesOf(points: readonly Point[], [first, ...others]: readonly number[]): Point[] {
  return [...others.map((corner) => minus(points[corner], points[first])), [0, 0, 1]].slice(0, 3);
}

export const determinant = ([a, b, c]: readonly Point[]): number => inner(a, cross(b, c));

/** Both are by columns. */
export function inverted(matrix: readonly Point[]): Point[] {
  const [a, b, c] = matrix;
  const [rows, size] = [[cross(b, c), cross(c, a), cross(a, b)], determinant(matrix)];
  return axesOf(3).map((column) => rows.map((row) => row[column] / size));
}

/** Calls `visit` for each site of a lattice, x fastest. */
export function eachSite([nx, ny, nz]: readonly number[], visit: (site: Point, index: number) => void): void {
  let index = 0;
  for (let z = 0; z < nz; z++) for (let y = 0; y < ny; y++) for (let x = 0; x < nx; x++) visit([x, y, z], index++);
}

/** The same cells, each of positive volume, over only the points that they use. */
export function tidied({ points, cells }: Simplices): Simplices {
  const numbers = new Map<number, number>();
  const renumber = (point: number): number => numbers.get(point) ?? numbers.set(point, numbers.size).size - 1;
  const turned = cells.map((cell) =>
    (determinant(edgesOf(points, cell)) < 0 ? [cell[1], cell[0], ...cell.slice(2)] : cell).map(renumber),
  );
  return { points: [...numbers.keys()].map((point) => points[point]), cells: turned };
}

const SIDES = {
  2: [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
  3: [
    [0, 2, 1],
    [0, 1, 3],
    [1, 2, 3],
    [2, 0, 3],
  ],
};

/** The outward sides that only one cell has. */
export function boundaryOf(cells: readonly number[][], dim: Dim): number[][] {
  const unmatched = new Map<string, number[]>();
  for (const cell of cells) {
    for (const side of SIDES[dim]) {
      const face = side.map((corner) => cell[corner]);
      const key = [...face].sort((a, b) => a - b).join();
      if (!unmatched.delete(key)) unmatched.set(key, face);
    }
  }
  return [...unmatched.values()];
}

/** Rows of numbers, as the planes that the GPU takes. */
export function planesOf(rows: readonly Point[], components: number): Float32Array {
  const planes = new Float32Array(rows.length * components);
  rows.forEach((row, index) => {
    for (let plane = 0; plane < components; plane++) planes[plane * rows.length + index] = row[plane];
  });
  return planes;
}

/** Faces as three corners each, in an order that keeps neighbours together, so that runs of them have small bounds. */
export function surfaceRows(points: readonly Point[], faces: readonly number[][]): number[][] {
  const split = (run: readonly number[][]): readonly number[][] => {
    if (run.length <= FACES_IN_RUN) return run;
    const extents = axesOf(3).map((axis) => {
      const along = run.map(([corner]) => points[corner][axis]);
      return along.reduce((a, b) => Math.max(a, b)) - along.reduce((a, b) => Math.min(a, b));
    });
    const axis = extents.indexOf(Math.max(...extents));
    const sorted = [...run].sort((a, b) => points[a[0]][axis] - points[b[0]][axis]);
    const half = FACES_IN_RUN * Math.ceil(run.length / (2 * FACES_IN_RUN));
    return [...split(sorted.slice(0, half)), ...split(sorted.slice(half))];
  };
  return split(faces).map(([a, b, c = b]) => [a, b, c]);
}

export const FACES_IN_RUN = 16;
