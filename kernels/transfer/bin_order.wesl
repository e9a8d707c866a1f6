// The order of a block's bins: by cubes of two sites a side, so that a tile of either size is one range of particles.

import package::lib::blocks::{MARGIN, SHIFT, SIDE, within_block};
import package::lib::space::{corner, DIM, IVec, ivec, UVec};

const HALF = SIDE / 2;

fn bin_in_block(site: IVec) -> u32 {
  let at = within_block(site);
  return u32(dot(at & IVec(1), ivec(1, 2, 4)) + (dot(at >> UVec(1u), ivec(1, HALF, HALF * HALF)) << u32(DIM)));
}

fn site_of_bin(block: IVec, bin: u32) -> IVec {
  let cube = i32((bin & 63u) >> u32(DIM));
  let halves = ivec(cube, cube >> (SHIFT - 1u), cube >> (2u * SHIFT - 2u)) & IVec(HALF - 1);
  return block * SIDE - MARGIN + 2 * halves + corner(i32(bin) & ((1 << u32(DIM)) - 1));
}
