// Which cells touch a solid that lets liquid go, and none that holds it.

import package::lib::space::{along, DIM, IVec};

// In cells: far enough to take in every cell that a solid cuts, and the first whole one.
const GRIP = 1.5;

fn is_held(cell: IVec) -> bool {
  var held = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    held |= cell[axis] == 0 && args::domain::is_no_slip(axis, false);
    held |= cell[axis] == args::domain::cells()[axis] - 1 && args::domain::is_no_slip(axis, true);
  }
  @if(holding) {
    let dx = args::domain::dx();
    held |= args::holding(cell) < min(args::solid(cell) + 0.01 * dx, GRIP * dx);
  }
  return held;
}

fn may_separate(cell: IVec) -> bool {
  var least_open = 1.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    least_open = min(least_open, min(args::cut::open(cell, axis), args::cut::open(cell + along(axis), axis)));
  }
  return least_open < 1.0 && !is_held(cell);
}
