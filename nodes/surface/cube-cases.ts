// The triangles of marching cubes. Corner c of a cube is at the bits of c, and edge 4 c + axis leaves it along that axis.

type Triangle = readonly [number, number, number];

/** A case's row holds its number of triangle corners, and then the edge of each. */
export const CASE_ROW = 16;

const edgeBetween = (a: number, b: number): number => 4 * (a & b) + Math.log2(a ^ b);

/** The corners of each face, anticlockwise from outside. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  const ring = [0, u, u | v, v];
  return [ring.toReversed(), ring.map((corner) => corner | (1 << axis))];
});
const FACE_EDGES = FACES.map((ring) => ring.map((corner, at) => edgeBetween(corner, ring[(at + 1) % 4])));

/**
 * Where the surface meets the cube's faces. Each run of outside corners is cut off by itself, which depends on that face
 * alone, so neighbouring cubes agree. It also keeps a thin sheet of liquid whole.
 */
function loopsOf(inside: number): number[][] {
  const next = new Map<number, number>();
  FACES.forEach((ring, face) => {
    const isInside = (at: number): boolean => Boolean(inside & (1 << ring[at % 4]));
    for (let start = 0; start < 4; start++) {
      if (!isInside(start) || isInside(start + 1)) continue;
      let end = start + 1;
      while (!isInside(end + 1)) end++;
      next.set(FACE_EDGES[face][end % 4], FACE_EDGES[face][start]);
    }
  });
  const loops: number[][] = [];
  for (const first of next.keys()) {
    const loop = [];
    for (let edge = first; next.has(edge); ) {
      loop.push(edge);
      edge = next.get(edge) as number;
      next.delete(loop.at(-1) as number);
    }
    loops.push(loop);
  }
  return loops;
}

/** A chord along a face is ruled out: the cube beyond could draw it too, and it would then have four triangles. */
function chordCost(a: number, b: number): number {
  if (FACE_EDGES.some((edges) => edges.includes(a) && edges.includes(b))) return Infinity;
  const middle = (edge: number, axis: number): number => ((edge >> (2 + axis)) & 1) + ((edge & 3) === axis ? 0.5 : 0);
  return Math.hypot(...[0, 1, 2].map((axis) => middle(a, axis) - middle(b, axis)));
}

/** The triangles with the shortest chords. */
function fill(loop: readonly number[]): { cost: number; triangles: Triangle[] } {
  if (loop.length < 3) return { cost: 0, triangles: [] };
  const last = loop.length - 1;
  const ways = loop.slice(1, last).map((apex, index) => {
    const sides = [loop.slice(0, index + 2), loop.slice(index + 1)].filter((side) => side.length > 2);
    const filled = sides.map(fill);
    return {
      cost: sides.reduce((sum, side, at) => sum + filled[at].cost + chordCost(side[0], side[side.length - 1]), 0),
      triangles: [[loop[0], apex, loop[last]] as const, ...filled.flatMap(({ triangles }) => triangles)],
    };
  });
  return ways.reduce((best, way) => (way.cost < best.cost ? way : best));
}

/** A row for each set of inside corners. */
export function cubeCases(): Uint32Array {
  const table = new Uint32Array(256 * CASE_ROW);
  for (let inside = 0; inside < 256; inside++) {
    const edges = loopsOf(inside).flatMap((loop) => fill(loop).triangles.flat());
    table.set([edges.length, ...edges], CASE_ROW * inside);
  }
  return table;
}
