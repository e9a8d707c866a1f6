// As in kernels/liquid/pressure.wesl, the unknown is p dt / (rho dx).

import package::lib::space::{along, DIM, IVec};

fn unknown_at(cell: IVec, phi: f32) -> f32 {
  if phi < 0.0 { return args::cells(cell); }
  let label = args::air::bubble_at(cell);
  return select(0.0, args::bubbles(max(label, 1u) - 1u), label != 0u);
}

fn apply(site: IVec) {
  var velocity = args::velocity();
  var valid = 0u;
  let phi = args::cut::phi(site);
  let here = unknown_at(site, phi);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let behind = site - along(axis);
    let other = args::cut::phi(behind);
    if min(phi, other) < 0.0 && args::cut::open(site, axis) > 0.0 {
      let theta = args::cut::wet_share(phi, other);
      velocity[axis] -= (here - unknown_at(behind, other)) / theta;
      valid |= 1u << u32(axis);
    }
  }
  if valid != 0u { args::set_velocity(velocity); }
  args::set_valid(valid);
}

fn scale_to_pascals(cell: IVec) {
  args::set_pressure(unknown_at(cell, args::cut::phi(cell)) * (args::density() * args::dx() / args::dt()));
}
