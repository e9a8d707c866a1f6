// Multilinear interpolation of a face field. Beyond the domain, the nearest face stands in, unless the axis is periodic.

import package::lib::space::{along, corner, corner_weight, DIM, nearest_site, Vec};

fn component(position_in_cells: Vec, axis: i32) -> f32 {
  let at = position_in_cells - 0.5 + 0.5 * Vec(along(axis));
  let first = floor(at);
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let site = min(args::domain::wrapped(nearest_site(first) + corner(k)), args::domain::last_face(axis));
    sum += corner_weight(k, at - first) * args::values_at(site, axis);
  }
  return sum;
}

fn at(position: Vec) -> Vec {
  let in_cells = args::domain::wrapped_point(args::domain::cell_from_world(position));
  var result: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) { result[axis] = component(in_cells, axis); }
  return result;
}
