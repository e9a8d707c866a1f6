// A distance sampled on a 3D grid. Beyond the grid, it grows with the distance to the grid.

import package::lib::trilinear::{corner_3d, corner_weight_3d};

fn distance_to(point: vec3f) -> f32 {
  let at = (point - args::origin()) / args::spacing();
  let inside = clamp(at, vec3f(), vec3f(args::values_shape() - 1));
  let first = vec3i(floor(inside));
  let f = inside - floor(inside);
  var sum = 0.0;
  @unroll for (var k = 0; k < 8; k++) { sum += corner_weight_3d(k, f) * args::values(first + corner_3d(k)); }
  return sum + args::spacing() * length(at - inside) - args::offset();
}

fn velocity(point: vec3f) -> vec3f { return vec3f(); }
