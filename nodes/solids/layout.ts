// The rest data of one elastic body, on the CPU.
import type { Dim } from '../../src/data/data.ts';
import { FORMS } from '../../src/data/solids.ts';
import { InputError } from '../../src/errors.ts';
import {
  axesOf,
  boundaryOf,
  determinant,
  eachSite,
  edgesOf,
  inverted,
  type Point,
  planesOf,
  type Simplices,
  surfaceRows,
  tidied,
} from './geometry.ts';

const MOST_ELEMENTS = 2e6;

export interface Element {
  readonly corners: readonly number[];
  /** By columns. */
  readonly inverse: readonly Point[];
  readonly volume: number;
  readonly form: number;
}

export type Layout = ReturnType<typeof layOut>;

export function checkCounts(counts: readonly number[], elementsEach: number): void {
  if (!counts.every((count) => Number.isInteger(count) && count >= 1))
    throw new InputError(`parameter "counts" takes whole numbers from 1 up, not ${counts.join(', ')}.`);
  const elements = counts.reduce((a, b) => a * b, elementsEach);
  if (elements > MOST_ELEMENTS)
    throw new InputError(`it would have ${elements} elements, and ${MOST_ELEMENTS} are allowed. Lower "counts".`);
}

/** The planes of a SolidMesh's tables. `radius` is half the thickness of a sheet. */
export function layOut(dim: Dim, points: Point[], elements: Element[], faces: number[][], radius = 0) {
  const incident = points.map((): number[] => []);
  const shares = new Float32Array(points.length);
  elements.forEach(({ corners, volume, form }, element) => {
    corners.forEach((vertex, corner) => {
      incident[vertex].push(4 * element + corner);
      if (form !== FORMS.hinge) shares[vertex] += volume / corners.length;
    });
  });
  let next = 0;
  const spans = incident.map(({ length }) => {
    next += length;
    return [next - length, length];
  });
  const radii = new Float32Array(points.length).fill(-1);
  for (const vertex of faces.flat()) radii[vertex] = radius;
  const matrices = elements.map(({ inverse }) => inverse.slice(0, dim).flatMap((column) => column.slice(0, dim)));
  return {
    middle: axesOf(3).map(
      (axis) => points.reduce((sum, point, at) => sum + shares[at] * point[axis], 0) / shares.reduce((a, b) => a + b),
    ),
    rest: planesOf(points, dim),
    shares,
    radii,
    spans: planesOf(spans, 2),
    corners: planesOf(
      elements.map(({ corners: [a, b, c = a, d = a] }) => [a, b, c, d]),
      4,
    ),
    inverses: planesOf(matrices, dim * dim),
    volumes: Float32Array.from(elements, ({ volume }) => volume),
    forms: Float32Array.from(elements, ({ form }) => form),
    incidence: Uint32Array.from(incident.flat()),
    faces: planesOf(surfaceRows(points, faces), 3),
  };
}

export function layOutFilled(dim: Dim, { points, cells }: Simplices): Layout {
  const elements = cells.map((corners) => {
    const edges = edgesOf(points, corners);
    return { corners, inverse: inverted(edges), volume: determinant(edges) / (dim === 2 ? 2 : 6), form: FORMS.filled };
  });
  return layOut(dim, points, elements, boundaryOf(cells, dim));
}

/** The orders in which a path can cross a cube, an axis at a time. */
const PATHS = [
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 2],
  [2, 0],
  [2, 1],
];

/** Squares split by a diagonal, or cubes split into six about one. */
export function splitBox(
  dim: Dim,
  centre: Point,
  size: Point,
  counts: readonly number[],
  alternate = false,
): Simplices {
  const shape = axesOf(3).map((axis) => (axis < dim ? counts[axis] + 1 : 1));
  const strides = [1, shape[0], shape[0] * shape[1]];
  const mesh: Simplices = { points: [], cells: [] };
  eachSite(shape, (site, at) => {
    mesh.points.push(
      site.map((index, axis) => (axis < dim ? centre[axis] + size[axis] * (index / counts[axis] - 0.5) : 0)),
    );
    if (axesOf(dim).some((axis) => site[axis] === counts[axis])) return;
    const [above, far] = [at + strides[1], at + 1 + strides[1] + strides[2]];
    if (dim === 3) mesh.cells.push(...PATHS.map(([a, b]) => [at, at + strides[a], at + strides[a] + strides[b], far]));
    else if (alternate && (site[0] + site[1]) % 2) mesh.cells.push([at, at + 1, above], [at + 1, above + 1, above]);
    else mesh.cells.push([at, at + 1, above + 1], [at, above + 1, above]);
  });
  return tidied(mesh);
}
