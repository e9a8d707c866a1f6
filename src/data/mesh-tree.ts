// The shape of a bounding tree over a deforming mesh. Its boxes are fitted to each pose by kernels/animation/tree.wesl.
import type { TriangleMesh } from './mesh.ts';
import { findShells } from './mesh-shells.ts';

const MOST_IN_LEAF = 3;

/** A complete binary tree: node 1 is the root, node n has 2n and 2n + 1 below it, and the leaves start at 2^depth. */
export interface MeshTree {
  readonly depth: number;
  readonly perLeaf: number;
  /** Four planes, with `perLeaf` rows a leaf: three vertices, and 1 if the triangle bounds material and faces out of it. */
  readonly slots: Float32Array;
  readonly hasSheets: boolean;
}

/** Nothing if no triangle has any area. */
export function treeOver(mesh: TriangleMesh): MeshTree | undefined {
  const { solid, sheets, hasSheets } = findShells(mesh);
  const corners = [solid, ...sheets].flatMap((part) => Array.from(part));
  const count = corners.length / 3;
  if (count === 0) return undefined;
  const centres = [0, 1, 2].map((axis) =>
    new Float64Array(count).map((_, t) =>
      [0, 1, 2].reduce((sum, k) => sum + mesh.positions[3 * corners[3 * t + k] + axis], 0),
    ),
  );
  const depth = Math.max(0, Math.ceil(Math.log2(count / MOST_IN_LEAF)));
  const perLeaf = Math.ceil(count / 2 ** depth);
  const rows = perLeaf * 2 ** depth;
  const slots = new Float32Array(4 * rows);

  function fillLeaf(leaf: number, members: Uint32Array): void {
    for (let k = 0; k < perLeaf; k++) {
      // A spare slot repeats a triangle, which then must not count twice towards the winding number.
      const t = members[Math.min(k, members.length - 1)];
      const row = [...corners.slice(3 * t, 3 * t + 3), Number(k < members.length && 3 * t < solid.length)];
      for (const [plane, value] of row.entries()) slots[plane * rows + leaf * perLeaf + k] = value;
    }
  }

  function halve(node: number, members: Uint32Array): void {
    if (node >= 2 ** depth) {
      fillLeaf(node - 2 ** depth, members);
      return;
    }
    const spreads = centres.map(
      (along) =>
        members.reduce((most, t) => Math.max(most, along[t]), -Infinity) -
        members.reduce((least, t) => Math.min(least, along[t]), Infinity),
    );
    const along = centres[spreads.indexOf(Math.max(...spreads))];
    members.sort((a, b) => along[a] - along[b] || a - b);
    halve(2 * node, members.subarray(0, members.length >> 1));
    halve(2 * node + 1, members.subarray(members.length >> 1));
  }

  halve(
    1,
    new Uint32Array(count).map((_, t) => t),
  );
  return { depth, perLeaf, slots, hasSheets };
}
