// Raises a density or a pressure that has fallen through its floor, and says where.

import package::gas::state::{internal_energy, State, state_of, velocity_of};
import package::lib::finite::is_finite;
import package::lib::space::{IVec, Vec};

// Less internal energy than this share of the whole is lost in rounding.
const RESOLVED = 1e-6;

fn main(cell: IVec) {
  var q = State(args::density(), args::momentum(), args::energy());
  let least = args::least_pressure() / (args::gamma() - 1.0);
  let is_thin = !is_finite(q.density + dot(q.momentum, Vec(1.0))) | (q.density < args::least_density());
  let is_cold = !is_finite(q.energy) | (internal_energy(q) < max(least, RESOLVED * q.energy));
  if !(is_thin | is_cold) { return; }
  // The first cell has the greatest mark. Its last bit tells the density from the pressure.
  args::tally_max(0u, ~(2u * args::domain::cell_index(cell) + u32(!is_thin)));
  args::tally_add(1u, 1u);
  let velocity = select(velocity_of(q), Vec(), is_thin);
  let density = select(q.density, args::least_density(), is_thin);
  q = state_of(density, velocity, 2.0 * max(least, RESOLVED * density * dot(velocity, velocity)));
  args::set_density(q.density);
  args::set_momentum(q.momentum);
  args::set_energy(q.energy);
}
