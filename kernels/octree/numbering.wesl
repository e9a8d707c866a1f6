// Gives a row to each site that has a leaf of its own level about its corner, and at the finest level is near the liquid.
// Rows are in the order of the table, in which the operator streams a fifth faster than block by block.

import package::lib::blocks::{pack, unpack};
import package::lib::sides::cell_beyond;
import package::lib::space::{corner, DIM, IVec, Vec};

fn flag(site: IVec) {
  @if(reached) if args::reached() == 0u && all(args::mass() == Vec()) { return; }
  let level = args::level();
  var has_leaf = false;
  @unroll for (var k = 0; k < 1 << DIM; k++) { has_leaf |= args::tree::level_of(level, site - corner(k)) == level; }
  if has_leaf && args::rows::is_listed(args::rows::shape(level), site) { args::store_flags(args::rows::place_of(level, site), 1u); }
}

// Each flag gives way to its row.
fn number(site: IVec) {
  if !args::rows::is_listed(args::rows::shape(args::level()), site) { return; }
  let place = args::rows::place_of(args::level(), site);
  if args::table(place) == 0u { return; }
  let row = args::before(place) + 1u;
  args::store_table(place, select(0u, row, row < args::room()));
  if row < args::room() {
    args::store_sites(row, pack(site + 1));
    args::store_levels(row, args::level());
  }
}

// The rows of the low and the high neighbour on each axis.
fn link(row: u32) {
  let site = unpack(args::sites()) - 1;
  let first = args::rows::first_place(args::levels());
  let shape = args::rows::shape(args::levels());
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = args::rows::row_from(first, shape, cell_beyond(site, side));
    args::store_beside(row * u32(2 * DIM) + u32(side), select(other, 0u, row == 0u));
  }
}
