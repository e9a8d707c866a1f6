// One explicit step. Nothing flows to an invalid cell or through a side that does not wrap, so the sum is kept.

import package::lib::sides::cell_beyond;
import package::lib::space::{DIM, IVec};

fn main(cell: IVec) {
  let here = args::values(cell);
  var inflow = here - here;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    var other = cell_beyond(cell, side);
    if args::domain::is_periodic(side / 2) { other = (other + args::domain::cells()) % args::domain::cells(); }
    var conducts = args::domain::has_cell(other);
    @if(mask) conducts = conducts && (args::mask(cell) & args::mask(other)) != 0u;
    if conducts { inflow += args::values(other) - here; }
  }
  args::set_result(here + args::rate() * inflow);
}
