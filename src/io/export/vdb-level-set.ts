import { boundsOf } from './attributes.ts';
import type { GridItem, Triple } from './items.ts';
import type { Voxels } from './vdb-tree.ts';

/** OpenVDB's usual half width, in voxels. */
const HALF_WIDTH = 3;

/** A distance that levels off short of the usual band gets a band to match, or all the space around it would be active. */
function halfWidthOf(distance: Float32Array, spacing: number): number {
  const usual = Math.fround(HALF_WIDTH * spacing);
  const [farthest] = boundsOf([distance]).max;
  if (farthest >= usual || farthest < spacing) return usual;
  let majority = 0;
  for (let index = 0; index < distance.length; index++) {
    if (distance[index] > 0) majority += distance[index] === farthest ? 1 : -1;
  }
  return majority > 0 ? farthest : usual;
}

/**
 * A signed distance, ready to be cut to its narrow band. OpenVDB's tools need a closed surface, so where the inside
 * meets a side of the grid it is capped, half a voxel beyond the last sample. An axis of one sample stays open.
 */
export function closedLevelSet(distance: Float32Array, { shape, spacing }: GridItem): Voxels {
  const margins = shape.map((side) => (side > 1 ? HALF_WIDTH : 0));
  const [xs, ys, zs] = shape.map((side, axis) => {
    const indices = Int32Array.from({ length: side + 2 * margins[axis] }, (_, index) => index - margins[axis]);
    const toWall = (index: number): number => spacing * (Math.max(-index, index + 1 - side) - 0.5);
    return {
      nearest: indices.map((index) => Math.min(Math.max(index, 0), side - 1)),
      wall: Float64Array.from(indices, (index) => (side > 1 ? toWall(index) : -Infinity)),
    };
  });
  const padded: Triple = [xs.wall.length, ys.wall.length, zs.wall.length];
  const closed = new Float32Array(padded[0] * padded[1] * padded[2]);
  for (let k = 0, at = 0; k < padded[2]; k++) {
    for (let j = 0; j < padded[1]; j++) {
      const row = shape[0] * (ys.nearest[j] + shape[1] * zs.nearest[k]);
      const rowWall = Math.max(ys.wall[j], zs.wall[k]);
      const rowBeyond = Math.max(ys.wall[j], 0) ** 2 + Math.max(zs.wall[k], 0) ** 2;
      for (let i = 0; i < padded[0]; i++, at++) {
        const value = distance[row + xs.nearest[i]];
        const wall = Math.max(xs.wall[i], rowWall);
        if (wall < 0) closed[at] = Math.max(wall, value);
        else closed[at] = Math.sqrt(rowBeyond + Math.max(xs.wall[i], 0) ** 2 + Math.max(value, 0) ** 2);
      }
    }
  }
  const background = halfWidthOf(distance, spacing);
  return { planes: [closed], shape: padded, first: [-margins[0], -margins[1], -margins[2]], background };
}
