import type { TriangleMesh } from './mesh.ts';

type Point = [number, number, number];

/** The box around the vertices that triangles use; all zeros when there are none. */
export function meshBounds({ positions, triangles }: TriangleMesh): { min: Point; max: Point; size: Point } {
  const start = triangles.length > 0 ? Infinity : 0;
  const min: Point = [start, start, start];
  const max: Point = [0 - start, 0 - start, 0 - start];
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * triangles[corner] + axis];
      min[axis] = Math.min(min[axis], value);
      max[axis] = Math.max(max[axis], value);
    }
  }
  return { min, max, size: [max[0] - min[0], max[1] - min[1], max[2] - min[2]] };
}

function hash(a: number, b: number, c: number): number {
  let mixed = Math.imul(a, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ b, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13) ^ c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** A hash table of -1s, a power of two long and at most two thirds full. */
function emptyTable(entries: number): Int32Array {
  return new Int32Array(2 ** Math.ceil(Math.log2(1.5 * entries + 2))).fill(-1);
}

/** For each triple in `keys`, the index of the first triple equal to it. */
export function firstEqualTriple(keys: Uint32Array): Uint32Array {
  const first = new Uint32Array(keys.length / 3);
  const table = emptyTable(first.length);
  const mask = table.length - 1;
  for (let i = 0; i < first.length; i++) {
    const a = keys[3 * i];
    const b = keys[3 * i + 1];
    const c = keys[3 * i + 2];
    let slot = hash(a, b, c) & mask;
    for (let at = 3 * table[slot]; at >= 0; at = 3 * table[slot]) {
      if (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c) break;
      slot = (slot + 1) & mask;
    }
    if (table[slot] < 0) table[slot] = i;
    first[i] = table[slot];
  }
  return first;
}

/** Wide cells mean that most vertices need look in only one. */
const CELL_IN_TOLERANCES = 16;

/** Rewrites vertex indices so that vertices within `tolerance` on every axis share one. */
export function weld(positions: Float64Array, corners: Uint32Array, tolerance: number): Uint32Array {
  const target = new Int32Array(positions.length / 3).fill(-1);
  const table = emptyTable(Math.min(target.length, corners.length));
  const mask = table.length - 1;
  const perCell = tolerance > 0 ? 1 / (CELL_IN_TOLERANCES * tolerance) : 0;
  // The offset keeps round coordinates away from the cells' walls.
  const cell = (value: number, axis: number) => Math.floor((value - positions[3 * corners[0] + axis]) * perCell + 0.37);

  function findOrAdd(vertex: number): number {
    const x = positions[3 * vertex];
    const y = positions[3 * vertex + 1];
    const z = positions[3 * vertex + 2];
    for (let i = cell(x - tolerance, 0); i <= cell(x + tolerance, 0); i++) {
      for (let j = cell(y - tolerance, 1); j <= cell(y + tolerance, 1); j++) {
        for (let k = cell(z - tolerance, 2); k <= cell(z + tolerance, 2); k++) {
          for (let slot = hash(i, j, k) & mask; table[slot] >= 0; slot = (slot + 1) & mask) {
            const at = 3 * table[slot];
            const gap = Math.max(Math.abs(positions[at] - x), Math.abs(positions[at + 1] - y));
            if (Math.max(gap, Math.abs(positions[at + 2] - z)) <= tolerance) return table[slot];
          }
        }
      }
    }
    let slot = hash(cell(x, 0), cell(y, 1), cell(z, 2)) & mask;
    while (table[slot] >= 0) slot = (slot + 1) & mask;
    table[slot] = vertex;
    return vertex;
  }

  return corners.map((vertex) => {
    if (target[vertex] < 0) target[vertex] = findOrAdd(vertex);
    return target[vertex];
  });
}

export class DisjointSets {
  private readonly parent: Uint32Array;

  constructor(count: number) {
    this.parent = new Uint32Array(count).map((_, i) => i);
  }

  find(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }
}
