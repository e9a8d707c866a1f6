// OpenVDB's standard tree: a root, upper nodes of 32^3 children, lower nodes of 16^3, and leaves of 8^3 voxels.
// Within a node z runs fastest.
import type { Triple } from './items.ts';

/** Dense samples, x fastest, of which the first has the index `first`. */
export interface Voxels {
  readonly planes: readonly Float32Array[];
  readonly shape: Triple;
  readonly first: Triple;
  /** A level set's half width: only values nearer to 0 are stored. Otherwise 0, and all other values are stored. */
  readonly background: number;
}

export interface Tree {
  readonly topology: ArrayBufferView[];
  readonly leaves: ArrayBufferView[];
  readonly activeCount: number;
  /** The box of active voxels. With none it is inside out, as OpenVDB has it. */
  readonly min: Int32Array;
  readonly max: Int32Array;
}

const LEAF_SIDE = 8;
const LEAF_SIZE = LEAF_SIDE ** 3;
const UPPER_SPAN = 4096;
const CHILDREN_A_SIDE = new Map([
  [UPPER_SPAN, 32],
  [128, 16],
]);

/** What stands before a node's active values, to say what its inactive ones are. */
const ALL_BACKGROUND = Uint8Array.of(0);
const SIGNS_IN_MASK = Uint8Array.of(3);

/** A node's part of the topology, or the side of the surface that it lies on if it has no active voxel. */
type Node = ArrayBufferView[] | 'inside' | 'outside';

function setBit(mask: Uint8Array, bit: number): void {
  mask[bit >> 3] |= 1 << (bit & 7);
}

/** A set bit of the stored mask means outside. */
const inactiveValues = (inside: Uint8Array, insideCount: number): Uint8Array[] =>
  insideCount === 0 ? [ALL_BACKGROUND] : [SIGNS_IN_MASK, inside.map((byte) => ~byte)];

/** Calls `visit` with the corner of each cube of side `span` that holds samples, within a cube at `corner`. */
function eachCube(
  { first, shape }: Voxels,
  span: number,
  within: { corner: Triple; span: number } | undefined,
  visit: (corner: Triple) => void,
): void {
  const from = first.map((index, axis) => Math.max(Math.floor(index / span) * span, within?.corner[axis] ?? -Infinity));
  const to = first.map((index, axis) =>
    Math.min(index + shape[axis], within ? within.corner[axis] + within.span : Infinity),
  );
  for (let x = from[0]; x < to[0]; x += span) {
    for (let y = from[1]; y < to[1]; y += span) {
      for (let z = from[2]; z < to[2]; z += span) visit([x, y, z]);
    }
  }
}

class TreeBuilder {
  readonly leaves: ArrayBufferView[] = [];
  readonly min = new Int32Array(3).fill(2 ** 31 - 1);
  readonly max = new Int32Array(3).fill(-(2 ** 31));
  activeCount = 0;
  private readonly voxels: Voxels;
  private readonly active = new Uint8Array(LEAF_SIZE / 8);
  private readonly inside = new Uint8Array(LEAF_SIZE / 8);
  private readonly values: Float32Array;

  constructor(voxels: Voxels) {
    this.voxels = voxels;
    this.values = new Float32Array(LEAF_SIZE * voxels.planes.length);
  }

  node(corner: Triple, span: number): Node {
    const side = CHILDREN_A_SIDE.get(span);
    if (!side) return this.leaf(corner);
    const [hasChild, inside, noActiveTiles] = [0, 1, 2].map(() => new Uint8Array(side ** 3 / 8));
    const children: ArrayBufferView[] = [];
    const childSpan = span / side;
    let insideCount = 0;
    eachCube(this.voxels, childSpan, { corner, span }, (childCorner) => {
      const bit = childCorner.reduce((sum, index, axis) => sum * side + (index - corner[axis]) / childSpan, 0);
      const child = this.node(childCorner, childSpan);
      if (child === 'outside') return;
      setBit(child === 'inside' ? inside : hasChild, bit);
      if (child === 'inside') insideCount++;
      else children.push(...child);
    });
    if (insideCount === side ** 3) return 'inside';
    if (insideCount === 0 && children.length === 0) return 'outside';
    return [hasChild, noActiveTiles, ...inactiveValues(inside, insideCount), ...children];
  }

  private leaf([x0, y0, z0]: Triple): Node {
    const { active, inside, values } = this;
    const { planes, background, shape, first } = this.voxels;
    const [a, b, c] = planes;
    const [nx, ny, nz] = shape;
    const [i0, j0, k0] = [x0 - first[0], y0 - first[1], z0 - first[2]];
    const isVector = planes.length === 3;
    const zFrom = Math.max(0, -k0);
    const zTo = Math.min(LEAF_SIDE, nz - k0);
    let length = 0;
    let insideCount = 0;
    // A bit for each x, y and z that has an active voxel.
    let xs = 0;
    let ys = 0;
    let zs = 0;
    active.fill(0);
    inside.fill(0);
    for (let x = Math.max(0, -i0); x < LEAF_SIDE && i0 + x < nx; x++) {
      for (let y = Math.max(0, -j0); y < LEAF_SIDE && j0 + y < ny; y++) {
        let row = 0;
        for (let z = zFrom, at = i0 + x + nx * (j0 + y + ny * (k0 + zFrom)); z < zTo; z++, at += nx * ny) {
          const value = a[at];
          if (background === 0) {
            if (value === 0 && (!isVector || (b[at] === 0 && c[at] === 0))) continue;
          } else if (value <= -background) {
            inside[8 * x + y] |= 1 << z;
            insideCount++;
            continue;
          } else if (value >= background) continue;
          row |= 1 << z;
          values[length++] = value;
          if (isVector) {
            values[length++] = b[at];
            values[length++] = c[at];
          }
        }
        if (row === 0) continue;
        active[8 * x + y] = row;
        xs |= 1 << x;
        ys |= 1 << y;
        zs |= row;
      }
    }
    if (length === 0 && insideCount === 0) return 'outside';
    if (insideCount === LEAF_SIZE) return 'inside';
    this.activeCount += length / planes.length;
    if (length > 0) {
      this.widenBox(0, x0, xs);
      this.widenBox(1, y0, ys);
      this.widenBox(2, z0, zs);
    }
    const mask = active.slice();
    this.leaves.push(mask, ...inactiveValues(inside, insideCount), values.slice(0, length));
    return [mask];
  }

  private widenBox(axis: number, start: number, bits: number): void {
    this.min[axis] = Math.min(this.min[axis], start + 31 - Math.clz32(bits & -bits));
    this.max[axis] = Math.max(this.max[axis], start + 31 - Math.clz32(bits));
  }
}

export function buildTree(voxels: Voxels): Tree {
  const builder = new TreeBuilder(voxels);
  const children: ArrayBufferView[][] = [];
  eachCube(voxels, UPPER_SPAN, undefined, (corner) => {
    // No grid that fits in memory has an upper node wholly inside, so the root has no tiles.
    const node = builder.node(corner, UPPER_SPAN);
    if (typeof node !== 'string') children.push([Int32Array.from(corner), ...node]);
  });
  const buffersALeaf = Uint32Array.of(1);
  const background = new Float32Array(voxels.planes.length).fill(voxels.background);
  const topology = [buffersALeaf, background, Uint32Array.of(0, children.length), ...children.flat()];
  const { leaves, activeCount, min, max } = builder;
  return { topology, leaves, activeCount, min, max };
}
