// A 3D edge field anywhere, by linear interpolation. Beyond the outermost edges it is constant.

import package::lib::space::{along, corner, corner_weight, DIM, IVec, Vec};

fn at(position: Vec) -> Vec {
  var sum = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let place = args::domain::cell_from_world(position) - 0.5 * Vec(along(axis));
    for (var k = 0; k < 1 << DIM; k++) {
      let site = min(IVec(floor(place)) + corner(k), args::domain::cells() - along(axis));
      sum[axis] += corner_weight(k, place - floor(place)) * args::values_at(site, axis);
    }
  }
  return sum;
}
