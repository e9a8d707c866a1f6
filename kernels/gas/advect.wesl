// A stage of Runge-Kutta. Each face has one flux for both its cells, which is what conserves.

import package::gas::state::{blend, State};
import package::lib::space::{along, DIM, IVec, Vec};

fn flux_at(site: IVec, axis: i32) -> State {
  var momentum: Vec;
  @unroll for (var part = 0; part < DIM; part++) { momentum[part] = args::momentum_flux_at(site, DIM * axis + part); }
  return State(args::mass_flux_at(site, axis), momentum, args::energy_flux_at(site, axis));
}

fn main(cell: IVec) {
  if args::covered() != 0u { return; }
  var outflow = State();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    outflow = blend(1.0, outflow, 1.0, blend(1.0, flux_at(cell + along(axis), axis), -1.0, flux_at(cell, axis)));
  }
  var q = blend(1.0, State(args::density(), args::momentum(), args::energy()), -args::dt() / args::dx(), outflow);
  @if(start_density) q = blend(0.5, q, 0.5, State(args::start_density(), args::start_momentum(), args::start_energy()));
  args::set_density(q.density);
  args::set_momentum(q.momentum);
  args::set_energy(q.energy);
}
