// The velocity that each face of the domain's sides must have at the end of the step.

import package::gas::flags::has_inlet;
import package::gas::state::velocity_of;
import package::lib::space::{DIM, IVec, Vec};

fn main(site: IVec) {
  var velocity = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let high = site[axis] > 0;
    if (site[axis] == 0) | (site[axis] == args::domain::cells()[axis]) {
      if args::domain::is_open(axis, high) { velocity[axis] = at_outlet(site, axis, high); }
      @if(inlet_velocity) if has_inlet(args::flags(site), axis, high) { velocity[axis] = args::inlet_velocity()[axis]; }
    }
  }
  args::set_velocity(velocity);
}

// The flow after advection. Unless that is supersonic, a weak wave comes in and draws the pressure towards the ambient one.
fn at_outlet(site: IVec, axis: i32, high: bool) -> f32 {
  let q = args::gas::at(site);
  let outwards = select(-1.0, 1.0, high);
  let speed = velocity_of(q)[axis];
  let pressure = args::gas::pressure(q);
  let impedance = sqrt(args::gas::gamma() * q.density * max(pressure, args::ambient()));
  let is_subsonic = outwards * speed * q.density < impedance;
  return speed + f32(is_subsonic) * outwards * args::attenuation() * (pressure - args::ambient()) / impedance;
}
