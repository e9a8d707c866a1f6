// What a pressure does to the cells.

import package::gas::flags::{has_gas_beside, is_gas, is_loaded};
import package::lib::space::{along, DIM, IVec, Vec};

// The change of the gas's velocity, or with `momentum` the velocity itself. A solid's cell gets that of its wall.
fn accelerate(cell: IVec) {
  let flags = args::flags();
  var velocity = Vec();
  if is_gas(flags) {
    var momentum = args::dt() * args::faces::force(cell, flags);
    @if(momentum) momentum += args::momentum();
    velocity = momentum / args::density();
  }
  @if(prescribed) if !is_gas(flags) { velocity = args::prescribed(); }
  @if(yielding) if is_loaded(flags) { velocity = args::yielding(cell); }
  args::set_velocity(velocity);
}

// About how much velocity a cell gains for an impulse per volume.
fn mobility(cell: IVec) {
  if is_gas(args::flags()) { args::set_result(1.0 / args::density()); }
  // Neighbouring walls share their nodes, so one alone is heavier than its mean mass.
  @if(wall_mass) if is_loaded(args::flags()) { args::set_result(0.3 * args::volume() / args::wall_mass(cell)); }
}

fn face_velocity(cell: IVec, flags: u32, axis: i32, high: bool) -> f32 {
  let other = cell + (2 * i32(high) - 1) * along(axis);
  if !args::domain::has_cell(other) { return args::sides_at(cell + i32(high) * along(axis), axis); }
  let share = select(1.0, args::density(other) / (args::density(other) + args::density(cell)), has_gas_beside(flags, axis, high));
  return mix(args::velocity_at(cell, axis), args::velocity_at(other, axis), share);
}

// The pressure's flux of momentum and of energy.
fn work(cell: IVec) {
  let flags = args::flags();
  if !is_gas(flags) { return; }
  let faces = args::faces::around(cell, flags);
  var power = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    power += (args::ambient() + faces.low[axis]) * face_velocity(cell, flags, axis, false)
      - (args::ambient() + faces.high[axis]) * face_velocity(cell, flags, axis, true);
  }
  let rate = args::dt() / args::domain::dx();
  args::set_momentum(args::momentum() + rate * (faces.low - faces.high));
  args::set_energy(args::energy() + rate * power);
}
