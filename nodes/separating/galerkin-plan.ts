import type { Dim } from '../../src/data/data.ts';

type Offset = readonly number[];

const plus = (a: Offset, b: Offset, times = 1): Offset => a.map((value, axis) => value + times * b[axis]);
const along = (dim: Dim, axis: number): Offset => Array.from({ length: dim }, (_, other) => Number(other === axis));
const cube = (dim: Dim, side: number): Offset[] =>
  Array.from({ length: side ** dim }, (_, index) =>
    Array.from({ length: dim }, (_, axis) => Math.floor(index / side ** axis) % side),
  );

/** 0 for the axes, 1 for what one Galerkin product adds, and 2 for the second. Later ones add nothing. */
function generationOf(offset: Offset): number {
  const [longest, next] = offset.map(Math.abs).sort((a, b) => b - a);
  if (longest === 1) return Math.min(next, 1);
  return next === 2 ? Number.POSITIVE_INFINITY : next + 1;
}

/** Half of a stencil, axes first: in 3D 3, 16 and then 40 offsets. A cell holds its links to those this far behind. */
export function bandOffsets(dim: Dim, level: number): Offset[] {
  return cube(dim, 5)
    .slice(Math.ceil(5 ** dim / 2))
    .map((site) => site.map((value) => value - 2))
    .filter((offset) => generationOf(offset) <= level)
    .sort((a, b) => generationOf(a) - generationOf(b));
}

/** The coarse cells that a fine one is interpolated from: its parent, then one on each axis. */
function parentsOf(dim: Dim, cell: Offset): Offset[] {
  const parent = cell.map((value) => value >> 1);
  return [parent, ...cell.map((value, axis) => plus(parent, along(dim, axis), 2 * (value & 1) - 1))];
}

/** The fine cells that coarse cell 0 is restricted from: its children, then their outer neighbours on each axis. */
function supportOf(dim: Dim): Offset[] {
  const children = cube(dim, 2);
  const beyond = (axis: number) => children.map((child) => plus(child, along(dim, axis), 2 * child[axis] - 1));
  return [...children, ...children[0].flatMap((_, axis) => beyond(axis))];
}

const NO_SLOT = 255;
const NOT_IN_SUPPORT = 63;

const pack = (offset: Offset, index: number, high: number): number =>
  offset.reduce((word, value, axis) => word | ((value + 8) << (4 * axis)), (index << 12) | (high << 18));

/**
 * The terms of a row of R A P from a fine `level`, as kernels/separating/galerkin.wesl reads them. For each fine cell in
 * reach: its offset, place in the support and count of terms; the slots of its parents; then each link that leads to it
 * from the support, as the cell that holds the link, the place in the support, and the plane.
 */
export function galerkinPlan(dim: Dim, level: number): Uint32Array {
  const support = supportOf(dim);
  const reached = new Map<string, { cell: Offset; terms: number[] }>();
  support.forEach((from, index) => {
    bandOffsets(dim, level).forEach((offset, plane) => {
      for (const sign of [-1, 1]) {
        const cell = plus(from, offset, sign);
        const entry = reached.get(String(cell)) ?? { cell, terms: [] };
        entry.terms.push(pack(sign < 0 ? from : cell, index, plane));
        reached.set(String(cell), entry);
      }
    });
  });
  const origin = support[0];
  const held = [...bandOffsets(dim, level + 1).map((offset) => plus(origin, offset, -1)), origin].map(String);
  const words = [...reached].flatMap(([key, { cell, terms }]) => {
    const slots = parentsOf(dim, cell).map((parent) => held.indexOf(String(parent)));
    if (slots.every((slot) => slot < 0)) return [];
    const own = support.map(String).indexOf(key);
    const packed = slots.reduce((word, slot, place) => word | ((slot < 0 ? NO_SLOT : slot) << (8 * place)), 0);
    return [pack(cell, own < 0 ? NOT_IN_SUPPORT : own, terms.length), packed, ...terms];
  });
  return Uint32Array.from(words);
}
