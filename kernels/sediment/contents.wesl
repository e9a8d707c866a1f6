// The particles in a cell, from the bins of linear weights.

import package::lib::blocks::{ABSENT, block_of};
import package::lib::space::IVec;
import package::transfer::bin_order::bin_in_block;

fn range_of(cell: IVec) -> vec2u {
  let bin = args::table(block_of(cell)) + bin_in_block(cell);
  if bin >= ABSENT { return vec2u(); }
  return vec2u(args::first(bin), args::first(bin + 1u));
}

fn is_empty(cell: IVec) -> bool {
  let range = range_of(cell);
  return range.x == range.y;
}

// In cells, from the opposite face to the particle nearest the high or the low face.
fn reach(cell: IVec, axis: i32, high: bool) -> f32 {
  let range = range_of(cell);
  var most = 0.0;
  for (var rank = range.x; rank < range.y; rank++) {
    let within = args::domain::cell_from_world(args::position(args::order(rank)))[axis] - f32(cell[axis]);
    most = max(most, select(1.0 - within, within, high));
  }
  return most;
}
