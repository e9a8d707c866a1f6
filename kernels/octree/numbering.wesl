// Gives a row to each site that has a leaf of its own level about its corner, and at the finest level is near the liquid.
// Kernels over a level start at its site -1.

import package::lib::blocks::{pack, unpack};
import package::lib::space::{along, corner, DIM, IVec, Vec};

fn is_needed(site: IVec) -> bool {
  @if(reached) if args::reached(site) == 0u && all(args::mass(site) == Vec()) { return false; }
  var has_leaf = false;
  @unroll for (var k = 0; k < 1 << DIM; k++) { has_leaf |= args::tree::level_of(args::level(), site - corner(k)) == args::level(); }
  return has_leaf;
}

fn flag(index: IVec) { args::store_flags(args::rows::place_of(args::level(), index - 1), u32(is_needed(index - 1))); }

fn number(index: IVec) {
  let place = args::rows::place_of(args::level(), index - 1);
  let row = args::before(place) + 1u;
  let has_row = args::before(place + 1u) == row && row < args::room();
  args::store_table(place, select(0u, row, has_row));
  if has_row {
    args::store_sites(row, pack(index));
    args::store_levels(row, args::level());
  }
}

// The rows of the low and the high neighbour on each axis.
fn link(row: u32) {
  let site = unpack(args::sites()) - 1;
  let first = args::rows::first_place(args::levels());
  let shape = args::rows::shape(args::levels());
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = args::rows::row_from(first, shape, site + along(side / 2) * (2 * (side & 1) - 1));
    args::store_beside(row * u32(2 * DIM) + u32(side), select(other, 0u, row == 0u));
  }
}
