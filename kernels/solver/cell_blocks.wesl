// Finds the blocks that a system on cells needs.

import package::lib::blocks::{ABSENT, block_of, site_in};
import package::lib::space::{DIM, in_cube, IVec};

// Blocks start two sites before a multiple of their side, so a coarse one overlaps three fine ones on each axis.
fn flag_coarse(block: IVec) {
  let first = block_of(2 * site_in(block, 0u));
  var least = ABSENT;
  for (var k = 0; k < 9 + 18 * (DIM - 2); k++) { least = min(least, args::fine(first + in_cube(k, 3))); }
  args::set_flags(u32(least < ABSENT));
}

fn flag_liquid(block: IVec) {
  for (var place = 0u; place < 64u; place++) {
    let cell = site_in(block, place);
    if args::liquid_of(args::liquid_row(cell)) < 0.0 {
      args::set_flags(1u);
      return;
    }
  }
}
