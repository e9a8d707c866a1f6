// H, which ties the wall of a solid's cell to the 3^DIM nodes whose splines reach that cell. The wall moves with their centre of mass,
// so no node is pushed more for being light. Narrower weights load the soft fringe, and make a light solid jitter.

import package::gas::flags::is_loaded;
import package::lib::space::{DIM, in_cube, IVec, Vec};

const SHARE = 1.0 / f32(9 + 18 * (DIM - 2));

fn flags_at(site: IVec) -> u32 { return select(0u, args::flags(site), args::domain::has_cell(site)); }

// The mass behind the wall of a loaded cell, and zero elsewhere.
fn weigh(site: IVec) {
  if !is_loaded(flags_at(site)) { return; }
  let window = args::mass_window(site - 1);
  var sum = 0.0;
  @unroll for (var n = 0; n < 9 + 18 * (DIM - 2); n++) { sum += args::mass_in(window, in_cube(n, 3)); }
  args::set_result(SHARE * sum);
}

// The acceleration of that mass by the gas's pressure.
fn load(site: IVec) {
  if args::wall_mass() == 0.0 { return; }
  args::set_result(args::faces::force(site, args::flags(site)) * (args::volume() / args::wall_mass()));
}

// The mean of a vector over the sites round one. It takes loads to the nodes, and momenta back to the walls.
fn spread(site: IVec) {
  if args::wanted() == 0.0 { return; }
  let window = args::values_window(site - 1);
  var sum = Vec();
  @unroll for (var n = 0; n < 9 + 18 * (DIM - 2); n++) { sum += args::values_in(window, in_cube(n, 3)); }
  args::set_result(SHARE * sum);
}
