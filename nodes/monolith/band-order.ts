import type { SolidMesh } from '../../src/data/solids.ts';

export interface BandOrder {
  /** The vertex at each rank, and the rank of each vertex. */
  readonly vertices: Uint32Array;
  readonly ranks: Uint32Array;
  /** The most by which two ranks in one element differ. */
  readonly reach: number;
}

function neighboursOf(topology: SolidMesh['topology']): number[][] {
  const all: Set<number>[] = [];
  for (const { vertices, corners } of topology) {
    const [first, count] = [all.length, corners.length / 4];
    for (let vertex = 0; vertex < vertices; vertex++) all.push(new Set());
    for (let entry = 0; entry < corners.length; entry++) {
      for (let other = entry % count; other < corners.length; other += count)
        all[first + corners[entry]].add(first + corners[other]);
    }
  }
  return all.map((near) => [...near].sort((a, b) => all[a].size - all[b].size || a - b));
}

/** Cuthill and McKee's order: breadth first through each connected part, from a vertex at one of its ends. */
export function bandOrder(topology: SolidMesh['topology']): BandOrder {
  const neighbours = neighboursOf(topology);
  const sweep = (start: number): number[] => {
    const reached = new Set([start]);
    for (const vertex of reached) for (const next of neighbours[vertex]) reached.add(next);
    return [...reached];
  };
  const farthest = (start: number): number => sweep(start).at(-1) as number;
  const order = new Set<number>();
  for (const seed of neighbours.keys()) {
    if (!order.has(seed)) for (const vertex of sweep(farthest(farthest(seed)))) order.add(vertex);
  }
  const vertices = Uint32Array.from(order);
  const ranks = new Uint32Array(vertices.length);
  for (const [rank, vertex] of vertices.entries()) ranks[vertex] = rank;
  const reach = neighbours.reduce(
    (most, near, vertex) => Math.max(most, ...near.map((other) => ranks[other] - ranks[vertex])),
    0,
  );
  return { vertices, ranks, reach };
}
