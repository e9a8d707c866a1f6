// Particles by cell. Cell c holds particle(k) for k in first(c)..first(c + 1), in order of id.

import package::lib::space::{IVec, ivec};

fn particle(rank: u32) -> u32 { return args::order(rank); }

fn range_of(cell: IVec) -> vec2u {
  let index = args::domain::cell_index(cell);
  return vec2u(args::first(index), args::first(index + 1u));
}

fn count_in(cell: IVec) -> u32 {
  let range = range_of(cell);
  return range.y - range.x;
}

// The cells within `reach` of one along x are a single range. It is empty for a row outside the domain.
fn range_of_row(centre: IVec, reach: i32) -> vec2u {
  if !args::domain::has_cell(centre) { return vec2u(); }
  let index = args::domain::cell_index(centre);
  let before = min(reach, centre.x);
  let after = min(reach, args::domain::cells().x - 1 - centre.x);
  return vec2u(args::first(index - u32(before)), args::first(index + u32(after) + 1u));
}

// A quick test of the cells within `reach` of one in x and y. It takes in whole rows, so false is no promise of a particle.
fn is_layer_empty(centre: IVec, reach: i32) -> bool {
  if !args::domain::has_cell(centre) { return true; }
  let low = max(centre - ivec(reach, reach, 0), IVec());
  let high = min(centre + ivec(reach, reach, 0), args::domain::cells() - 1);
  return args::first(args::domain::cell_index(low)) == args::first(args::domain::cell_index(high) + 1u);
}
