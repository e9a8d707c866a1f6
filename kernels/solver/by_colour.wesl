// An order of cells in which each colour of a wide stencil lies together. A sweep over one colour would otherwise
// drag the whole matrix through the cache.

import package::lib::blocks::within_block;
import package::lib::space::{IVec, ivec, UVec};

fn place_of(cell: IVec, row: u32) -> u32 {
  let colour = 2 * dot(cell & IVec(1), ivec(1, 2, 4)) + (dot(cell >> UVec(1u), IVec(1)) & 1);
  @if(!per_block) let place = u32(dot(cell >> UVec(ivec(2, 1, 1)), args::strides()));
  @if(per_block) let place = (row >> 6u) * args::per_block() + u32(dot(within_block(cell) >> UVec(ivec(2, 1, 1)), args::strides()));
  return u32(colour) * args::per_colour() + place;
}
