// Keeps each cell's count in range. A cell's particles then share its mass and volume equally, so both are conserved.

import package::lib::space::{DIM, in_cube, IVec};

// Particles born in an empty cell have nothing to share. They take this much of a neighbour's, so that they have a weight.
const TRACE = 1e-3;

// The particle that newcomers copy: the cell's oldest, or else a neighbour's. -1 if there is none.
fn donor_for(cell: IVec) -> i32 {
  const AROUND = 9 + 18 * (DIM - 2);
  for (var k = 0; k < AROUND; k++) {
    let other = cell + in_cube((k + AROUND / 2) % AROUND, 3) - 1;
    if !args::domain::has_cell(other) { continue; }
    let range = args::sorted::range_of(other);
    if range.y > range.x { return i32(args::sorted::particle(range.x)); }
  }
  return -1;
}

fn plan(index: u32) {
  let cell = args::domain::cell_of_index(index);
  let range = args::sorted::range_of(cell);
  let count = range.y - range.x;
  var wanted = select(count, u32(args::SITES), count > u32(args::most()));
  var is_thin = count < min(u32(args::least()), args::SITES);
  // Refilling the gap that opens at a separating wall would tie the liquid to that wall.
  @if(loose) is_thin &= args::loose(cell) == 0u;
  if is_thin && args::liquid(cell) < -args::depth() * args::domain::dx() && donor_for(cell) >= 0 {
    var taken = 0u;
    for (var rank = range.x; rank < range.y; rank++) { taken |= 1u << args::sites::site_at(args::position(args::sorted::particle(rank))); }
    let allowed = args::sites::allowed(cell);
    // A cell that a solid cuts is rightly short of particles.
    if countOneBits(allowed) == args::SITES {
      let mask = args::sites::choose(cell, allowed & ~taken, args::SITES - min(count, args::SITES));
      args::set_plan(mask);
      wanted += countOneBits(mask);
    }
  }
  args::set_wanted(select(0u, wanted, wanted != count));
}

// The youngest go first.
fn thin(index: u32) {
  let wanted = args::wanted();
  if wanted == 0u { return; }
  let range = args::sorted::range_of(args::domain::cell_of_index(index));
  for (var rank = range.x + wanted; rank < range.y; rank++) { args::store_keep(args::sorted::particle(rank), 0u); }
}

fn share_out(index: u32) {
  let wanted = args::wanted();
  if wanted == 0u { return; }
  let range = args::sorted::range_of(args::domain::cell_of_index(index));
  var total = 0.0;
  for (var rank = range.x; rank < range.y; rank++) { total += args::values(args::sorted::particle(rank)); }
  for (var rank = range.x; rank < range.y; rank++) { args::store_values(args::sorted::particle(rank), total / f32(wanted)); }
}

fn find_donor(row: u32) {
  let cell = args::domain::cell_at(args::born());
  args::set_donor(u32(donor_for(cell)));
  args::set_share(select(1.0, TRACE, args::sorted::count_in(cell) == 0u));
}

fn inherit(row: u32) {
  var value = args::values(args::donor());
  @if(share) value *= args::share();
  args::set_inherited(value);
}
