// Finds the air at zero pressure. A pocket is a region of air, and a space one of liquid and air together.

import package::lib::space::{along, DIM, IVec};

fn is_at_open_side(cell: IVec) -> bool {
  var open = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if cell[axis] == 0 { open += args::open_at(cell, axis); }
    if cell[axis] == args::domain::cells()[axis] - 1 { open += args::open_at(cell + along(axis), axis); }
  }
  return open > 0.0;
}

// Threads that store to one row all store the same word. They look first, since stores to one row would queue.
fn survey(cell: IVec) {
  let space = args::spaces(cell);
  if space == 0u { return; }
  let pocket = args::pockets(cell);
  if pocket == 0u {
    if args::is_wet(space - 1u) == 0u { args::store_is_wet(space - 1u, 1u); }
  } else if args::space(pocket - 1u) == 0u {
    args::store_space(pocket - 1u, space);
  }
  var is_open = is_at_open_side(cell);
  @if(vent) is_open |= pocket != 0u && args::vent() < 0.0;
  if is_open {
    args::store_is_vented(space - 1u, 1u);
    if pocket != 0u { args::store_is_open(pocket - 1u, 1u); }
  }
}

// Positive floats are ordered as their bits are.
fn find_most(pocket: u32) {
  if args::space() != 0u { args::most_max(args::space() - 1u, bitcast<u32>(args::volume())); }
}

fn find_largest(pocket: u32) {
  if args::space() != 0u && bitcast<u32>(args::volume()) == args::most(args::space() - 1u) {
    args::largest_max(args::space() - 1u, pocket + 1u);
  }
}

fn mark(pocket: u32) {
  if args::space() == 0u { return; }
  let space = args::space() - 1u;
  args::set_ambient(f32(args::is_open() != 0u || (args::is_vented(space) == 0u && args::largest(space) == pocket + 1u)));
}
