// What a potential must be on a solid, if nothing is to cross its surface: the potential of the solid's own motion,
// plus a constant for each body in 2D, or any gradient in 3D. Both are fitted on the padded grid.

import package::lib::space::{along, DIM, IVec, to_3d, unit_or_zero, Vec};

// Outside the solid the fit only continues g, as far as the ramp's splines reach.
const OUTSIDE_WEIGHT = 0.1;
const SPLINE_REACH = 2.7;

// Poincare's potential about the grid's centre. It is exact for a rigid motion, and needs only the velocity nearby.
fn motion(position: Vec) -> vec3f {
  let arm = position - args::grid::world_from_cell(0.5 * Vec(args::grid::cells()));
  let step = 0.25 * args::grid::dx();
  let velocity = args::solid::velocity(position);
  let turning = (args::solid::velocity(position + step * unit_or_zero(arm)) - velocity) * (length(arm) / step);
  return cross(to_3d(velocity - turning / f32(DIM)), to_3d(arm)) / f32(DIM - 1);
}

// 2D: the solid nodes, linked into bodies, and the potential less the motion's.
fn bodies(node: IVec) {
  args::set_level(args::q() - motion(args::grid::cell_centre(node)).z);
  if args::distance(node) > 0.0 { return; }
  var links = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) { links[axis] = f32(node[axis] > 0 && args::distance(node - along(axis)) <= 0.0); }
  args::set_links(links);
  args::set_diagonal(1.0);
}

// 3D: the weight of the edge that leaves a node along an axis.
fn weight(node: IVec, axis: i32) -> f32 {
  let ends = vec2f(args::distance(node), args::distance(node + along(axis))) / args::grid::dx();
  let exists = args::grid::has_cell(node) && args::grid::has_cell(node + along(axis));
  let is_near = max(ends.x, ends.y) < args::width() + SPLINE_REACH;
  return select(0.0, mix(OUTSIDE_WEIGHT, 1.0, saturate(0.5 - 0.5 * (ends.x + ends.y))), exists && is_near);
}

// The normal equations of the least squares g(end) - g(start) = q - motion, over those edges.
fn fit(node: IVec) {
  if args::distance(node) >= (args::width() + SPLINE_REACH) * args::grid::dx() { return; }
  var links = Vec();
  var diagonal = 0.0;
  var rhs = 0.0;
  for (var side = 0; side < 2 * DIM; side++) {
    let axis = side / 2;
    let is_low = (side & 1) == 0;
    let start = node - along(axis) * i32(is_low);
    let share = weight(start, axis);
    let direction = Vec(along(axis));
    let middle = args::grid::cell_centre(start) + 0.5 * args::grid::dx() * direction;
    rhs += select(-share, share, is_low) * (args::q_at(start, axis) - dot(motion(middle), to_3d(direction)));
    diagonal += share;
    links += direction * select(0.0, share, is_low);
  }
  args::set_links(links);
  args::set_diagonal(diagonal);
  args::set_rhs(rhs);
}
