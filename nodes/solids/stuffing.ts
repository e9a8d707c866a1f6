// Labelle and Shewchuk, Isosurface Stuffing: Fast Tetrahedral Meshes with Good Dihedral Angles, 2007.
import type { Dim } from '../../src/data/data.ts';
import { addScaled, apart, eachSite, minus, type Point, type Simplices, tidied } from './geometry.ts';

/** A zero within this share of an edge draws the vertex onto it. Long edges join vertices of one cubic lattice. */
const SNAP = { long: 0.24999, short: 0.41189, flat: 0.3 };

export interface Box {
  readonly low: Point;
  readonly high: Point;
}

interface Lattice extends Simplices {
  isLong(a: number, b: number): boolean;
}

function countsOver({ low, high }: Box, steps: Point): { counts: number[]; start: Point } {
  const counts = steps.map((step, axis) => (step ? Math.ceil((high[axis] - low[axis]) / step) + 3 : 1));
  return { counts, start: steps.map((step, axis) => (low[axis] + high[axis] - (counts[axis] - 1) * step) / 2) };
}

function triangularLattice(box: Box, spacing: number): Lattice {
  const steps = [spacing, (spacing * Math.sqrt(3)) / 2, 0];
  const { counts, start } = countsOver(box, steps);
  const lattice: Lattice = { points: [], cells: [], isLong: () => false };
  eachSite(counts, ([x, y], at) => {
    lattice.points.push([start[0] + (x + (y % 2) / 2) * spacing, start[1] + y * steps[1], 0]);
    if (x + 1 === counts[0] || y + 1 === counts[1]) return;
    const above = at + counts[0];
    if (y % 2) lattice.cells.push([at, at + 1, above + 1], [at, above + 1, above]);
    else lattice.cells.push([at, at + 1, above], [at + 1, above + 1, above]);
  });
  return lattice;
}

/** Even points are corners of cubes, and odd ones their centres. Four tetrahedra lie about each edge between centres. */
function bodyCentredLattice(box: Box, spacing: number): Lattice {
  const { counts, start } = countsOver(box, [spacing, spacing, spacing]);
  const strides = [2, 2 * counts[0], 2 * counts[0] * counts[1]];
  const lattice: Lattice = { points: [], cells: [], isLong: (a, b) => (a - b) % 2 === 0 };
  eachSite(counts, (site, index) => {
    const corner = addScaled(start, spacing, site);
    lattice.points.push(corner, addScaled(corner, spacing / 2, [1, 1, 1]));
    if (site.some((at, axis) => at + 1 === counts[axis])) return;
    for (let axis = 0; axis < 3; axis++) {
      const [next, u, v] = [2 * index + strides[axis], strides[(axis + 1) % 3], strides[(axis + 2) % 3]];
      const ring = [next, next + u, next + u + v, next + v];
      for (let k = 0; k < 4; k++) lattice.cells.push([2 * index + 1, next + 1, ring[k], ring[(k + 1) % 4]]);
    }
  });
  return lattice;
}

function zeroBetween(distance: (point: Point) => number, inside: Point, outside: Point): Point {
  const edge = minus(outside, inside);
  let share = 0.5;
  for (let step = 0.25; step > 1e-6; step /= 2) share += distance(addScaled(inside, share, edge)) < 0 ? step : -step;
  return addScaled(inside, share, edge);
}

/** Fills the region where `distance` is negative, which must lie within `box`. */
export function stuff(dim: Dim, distance: (point: Point) => number, box: Box, spacing: number): Simplices {
  const { points, cells, isLong } = (dim === 2 ? triangularLattice : bodyCentredLattice)(box, spacing);
  const signs = points.map((point) => Math.sign(distance(point)));
  const withSign = (cell: number[], sign: number): number[] => cell.filter((vertex) => signs[vertex] === sign);

  const size = points.length;
  const zeros = new Map<number, number>();
  const nearZeros = new Map<number, { zero: number; other: number; share: number }[]>();
  for (const cell of cells) {
    for (const a of withSign(cell, -1)) {
      for (const b of withSign(cell, 1)) {
        if (zeros.has(a * size + b)) continue;
        const zero = points.push(zeroBetween(distance, points[a], points[b])) - 1;
        zeros.set(a * size + b, zero);
        const limit = dim === 2 ? SNAP.flat : isLong(a, b) ? SNAP.long : SNAP.short;
        for (const [end, other] of [
          [a, b],
          [b, a],
        ]) {
          const share = apart(points[end], points[zero]) / apart(points[a], points[b]);
          if (share < limit) nearZeros.set(end, [...(nearZeros.get(end) ?? []), { zero, other, share }]);
        }
      }
    }
  }
  for (const [vertex, near] of nearZeros) {
    const [nearest] = near.filter(({ other }) => signs[other] !== 0).sort((a, b) => a.share - b.share);
    if (!nearest) continue;
    points[vertex] = points[nearest.zero];
    signs[vertex] = 0;
  }

  const cut = (inside: number, outside: number): number => zeros.get(inside * size + outside) as number;
  // A face with two corners inside is cut to a quad. Its diagonal starts at the first in this order, in both its cells.
  const ranked = (inside: number[], outside: number): number[] =>
    [...inside].sort((a, b) => Number(isLong(a, outside)) - Number(isLong(b, outside)) || a - b);
  const clip = (cell: number[]): number[][] => {
    const [inside, on, outside] = [-1, 0, 1].map((sign) => withSign(cell, sign));
    if (inside.length === 0) return [];
    if (outside.length === 0) return [cell];
    if (inside.length === 1) return [[...inside, ...on, ...outside.map((vertex) => cut(inside[0], vertex))]];
    const [o, p] = outside;
    const order = ranked(inside, o);
    if (outside.length === 1)
      return order.map((_, k) => [...on, ...order.slice(0, k + 1), ...order.slice(k).map((vertex) => cut(vertex, o))]);
    const [a, b] = order;
    const [ao, ap, bo, bp] = [cut(a, o), cut(a, p), cut(b, o), cut(b, p)];
    if (ranked(inside, p)[0] === b)
      return [
        [a, b, bo, ap],
        [a, ao, ap, bo],
        [b, bo, bp, ap],
      ];
    return apart(points[ao], points[bp]) < apart(points[ap], points[bo])
      ? [
          [a, b, bo, bp],
          [a, ao, bo, bp],
          [a, ao, ap, bp],
        ]
      : [
          [a, b, bo, bp],
          [a, ao, ap, bo],
          [a, ap, bo, bp],
        ];
  };
  return tidied({ points, cells: cells.flatMap(clip) });
}
