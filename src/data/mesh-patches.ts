import type { TriangleMesh } from './mesh.ts';
import { DisjointSets, firstEqualTriple, weld } from './mesh-weld.ts';

/** A welded mesh cut into patches: triangles joined across edges that exactly two of them share. */
export interface Patches {
  /** Wound consistently within each patch, the way most of its area was wound. */
  triangles: Uint32Array;
  patchOf: Int32Array;
  /** By patch: so much had to be turned over that the file's winding says nothing. */
  scrambled: boolean[];
  /** The patches' borders, as directed edges: from, to, patch. */
  borders: Uint32Array;
  openEdges: number;
}

const SCRAMBLED_SHARE = 0.2;
/** A triangle's side is 1 or 2, by the way that it runs through its sorted vertices. */
const BOTH_SIDES = 3;

/** Edge `corner` runs from that corner of its triangle to this one. */
const nextCorner = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** Writes a triangle's normal, as long as its area, to `out` and returns the area. */
export function areaVector(positions: Float64Array, triangles: Uint32Array, index: number, out: Float64Array): number {
  const a = 3 * triangles[3 * index];
  const b = 3 * triangles[3 * index + 1];
  const c = 3 * triangles[3 * index + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  out[0] = (uy * vz - uz * vy) / 2;
  out[1] = (uz * vx - ux * vz) / 2;
  out[2] = (ux * vy - uy * vx) / 2;
  return Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
}

export function turnOver(triangles: Uint32Array, index: number): void {
  const second = triangles[3 * index + 1];
  triangles[3 * index + 1] = triangles[3 * index + 2];
  triangles[3 * index + 2] = second;
}

/** Drops collapsed and repeated triangles, and the second side of parts that are double-sided throughout. */
function distinctTriangles(corners: Uint32Array, vertexCount: number): Uint32Array {
  const count = corners.length / 3;
  const sorted = new Uint32Array(corners.length);
  const side = new Uint8Array(count);
  const parts = new DisjointSets(vertexCount);
  for (let t = 0; t < count; t++) {
    const a = corners[3 * t];
    const b = corners[3 * t + 1];
    const c = corners[3 * t + 2];
    if (a === b || b === c || c === a) continue;
    sorted[3 * t] = Math.min(a, b, c);
    sorted[3 * t + 2] = Math.max(a, b, c);
    sorted[3 * t + 1] = a + b + c - sorted[3 * t] - sorted[3 * t + 2];
    side[t] = Number(a < b) + Number(b < c) + Number(c < a);
    parts.join(b, a);
    parts.join(c, a);
  }
  const first = firstEqualTriple(sorted);
  const sidesSeen = new Uint8Array(count);
  for (let t = 0; t < count; t++) {
    if (sidesSeen[first[t]] & side[t]) side[t] = 0;
    sidesSeen[first[t]] |= side[t];
  }
  // Back-to-back triangles in any other part are the walls of two solids that touch, and cancel.
  const singleSided = new Uint8Array(vertexCount);
  for (let t = 0; t < count; t++)
    if (side[t] && sidesSeen[first[t]] !== BOTH_SIDES) singleSided[parts.find(corners[3 * t])] = 1;
  for (let t = 0; t < count; t++) {
    if (sidesSeen[first[t]] === BOTH_SIDES && (first[t] !== t || singleSided[parts.find(corners[3 * t])])) side[t] = 0;
  }
  return corners.filter((_, corner) => side[Math.floor(corner / 3)] !== 0);
}

/** For each directed edge, the only other one between the same vertices, or -1. */
function pairEdges(triangles: Uint32Array): { partner: Int32Array; openEdges: number } {
  const keys = new Uint32Array(3 * triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    keys[3 * edge] = Math.min(triangles[edge], triangles[nextCorner(edge)]);
    keys[3 * edge + 1] = Math.max(triangles[edge], triangles[nextCorner(edge)]);
  }
  const first = firstEqualTriple(keys);
  const uses = new Uint32Array(first.length);
  for (let edge = 0; edge < first.length; edge++) uses[first[edge]]++;
  const partner = new Int32Array(first.length).fill(-1);
  let openEdges = 0;
  for (let edge = 0; edge < first.length; edge++) {
    openEdges += uses[edge] & 1;
    if (first[edge] === edge || uses[first[edge]] !== 2) continue;
    partner[edge] = first[edge];
    partner[first[edge]] = edge;
  }
  return { partner, openEdges };
}

/** What is left of directed edges (from, to, owner) when opposite ones of the same owner cancel. */
export function cancelOppositeEdges(edges: Uint32Array): Uint32Array {
  const keys = edges.slice();
  for (let at = 0; at < edges.length; at += 3) {
    keys[at] = Math.min(edges[at], edges[at + 1]);
    keys[at + 1] = Math.max(edges[at], edges[at + 1]);
  }
  const first = firstEqualTriple(keys);
  const direction = (edge: number) => Math.sign(edges[3 * edge + 1] - edges[3 * edge]);
  const surplus = new Int32Array(first.length);
  for (let edge = 0; edge < first.length; edge++) surplus[first[edge]] += direction(edge);
  const left: number[] = [];
  for (let edge = 0; edge < first.length; edge++) {
    if (surplus[first[edge]] * direction(edge) <= 0) continue;
    surplus[first[edge]] -= direction(edge);
    left.push(edges[3 * edge], edges[3 * edge + 1], edges[3 * edge + 2]);
  }
  return Uint32Array.from(left);
}

export function findPatches(mesh: TriangleMesh, weldTolerance: number): Patches {
  const { positions } = mesh;
  const triangles = distinctTriangles(weld(positions, mesh.triangles, weldTolerance), positions.length / 3);
  const { partner, openEdges } = pairEdges(triangles);
  const count = triangles.length / 3;
  const patchOf = new Int32Array(count).fill(-1);
  const turned = new Uint8Array(count);
  const queue = new Uint32Array(count);
  const normal = new Float64Array(3);
  const scrambled: boolean[] = [];
  /** 1 when two paired edges run the same way, so that one of their triangles must turn over. */
  const clash = (edge: number) => Number(triangles[edge] === triangles[partner[edge]]);

  for (let start = 0; start < count; start++) {
    if (patchOf[start] >= 0) continue;
    patchOf[start] = scrambled.length;
    queue[0] = start;
    let end = 1;
    const areas = [0, 0];
    for (let head = 0; head < end; head++) {
      const t = queue[head];
      areas[turned[t]] += areaVector(positions, triangles, t, normal);
      for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
        const neighbour = Math.floor(partner[edge] / 3);
        if (neighbour < 0 || patchOf[neighbour] >= 0) continue;
        patchOf[neighbour] = scrambled.length;
        turned[neighbour] = turned[t] ^ clash(edge);
        queue[end++] = neighbour;
      }
    }
    if (areas[1] > areas[0]) for (let i = 0; i < end; i++) turned[queue[i]] ^= 1;
    scrambled.push(Math.min(areas[0], areas[1]) > SCRAMBLED_SHARE * (areas[0] + areas[1]));
  }

  const unmatched: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const t = Math.floor(edge / 3);
    if (partner[edge] >= 0 && (turned[t] ^ turned[Math.floor(partner[edge] / 3)]) === clash(edge)) continue;
    const from = triangles[edge];
    const to = triangles[nextCorner(edge)];
    unmatched.push(turned[t] ? to : from, turned[t] ? from : to, patchOf[t]);
  }
  for (let t = 0; t < count; t++) if (turned[t]) turnOver(triangles, t);
  return { triangles, patchOf, scrambled, borders: cancelOppositeEdges(Uint32Array.from(unmatched)), openEdges };
}
