// The greatest speed along each axis, and the greatest acceleration by the pressure.

import package::gas::flags::{has_gas_beside, has_inlet, is_gas};
import package::gas::state::velocity_of;
import package::lib::space::{along, DIM, from_3d, IVec, Vec};

fn main(cell: IVec) {
  let flags = args::flags();
  if !is_gas(flags) { return; }
  let q = args::gas::at(cell);
  var speed = abs(velocity_of(q));
  var rise = Vec();
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let sign = 2 * (side % 2) - 1;
    let other = cell + sign * along(side / 2);
    let is_open = has_gas_beside(flags, side / 2, sign > 0);
    rise[side / 2] += f32(sign) * args::pressure(select(cell, other, is_open));
    @if(wall) if !is_open { speed = max(speed, abs(args::wall(other))); }
    @if(inlet_velocity) if has_inlet(flags, side / 2, sign > 0) { speed = max(speed, abs(from_3d(args::inlet_velocity()))); }
  }
  args::reduce_speed(speed);
  args::reduce_push(abs(rise) / (2.0 * args::dx() * q.density));
}
