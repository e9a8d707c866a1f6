// Central differences, or one-sided ones beside a cell that holds no value.

import package::lib::space::{along, DIM, IVec, Vec};

fn beside(cell: IVec, step: IVec) -> IVec {
  @if(valid) if args::valid(cell + step) == 0u { return cell; }
  return cell + step;
}

fn main(cell: IVec) {
  @if(valid) if args::valid(cell) == 0u { return; }
  var rise = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    rise[axis] = args::values(beside(cell, along(axis))) - args::values(beside(cell, -along(axis)));
  }
  args::set_slope(length(rise));
  // So that the rounding in a uniform field is not drawn.
  args::reduce_steepest(max(length(rise), 1e-3 * abs(args::values(cell))));
}
