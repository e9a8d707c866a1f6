// What crosses the coupled faces. `area` is zero on all others.
import package::lib::space::{along, DIM, IVec, Vec};

fn pressure_in(cell: IVec) -> f32 { return select(0.0, args::pressure(cell), args::domain::has_cell(cell)); }

// The pressure behind each face, less that in front.
fn jump(site: IVec) {
  let area = args::area();
  if all(area == Vec()) { return; }
  var result = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) { result[axis] = area[axis] * (pressure_in(site - along(axis)) - pressure_in(site)); }
  args::set_result(result);
}

fn outflow(cell: IVec) {
  if args::diagonal() == 0.0 { return; }
  var sum = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) { sum += args::flux_at(cell + along(axis), axis) - args::flux_at(cell, axis); }
  args::set_result(sum);
}

fn is_fluid(cell: IVec) -> bool {
  var is_wet = true;
  @if(liquid) is_wet = args::liquid(cell) < 0.0;
  return is_wet && args::domain::has_cell(cell) && args::inside(cell) == 0u;
}

// The fluid in each coupled face's dual cell, in cells.
fn fill(site: IVec) {
  let area = args::area();
  if all(area == Vec()) { return; }
  var result = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) { result[axis] = 0.5 * area[axis] * (f32(is_fluid(site)) + f32(is_fluid(site - along(axis)))); }
  args::set_result(result);
}

fn impose(site: IVec) {
  let is_wet = args::filled() > Vec();
  var valid = args::valid();
  @unroll for (var axis = 0; axis < DIM; axis++) { valid |= u32(is_wet[axis]) << u32(axis); }
  args::set_valid(valid);
  args::set_velocity(select(args::velocity(), args::solid(), is_wet));
}
