// A distance sampled on a 3D grid. Beyond the grid, it grows with the distance to the grid.

fn distance_to(point: vec3f) -> f32 {
  let at = (point - args::origin()) / args::spacing();
  let inside = clamp(at, vec3f(), vec3f(args::values_shape() - 1));
  let first = vec3i(floor(inside));
  let f = inside - floor(inside);
  var sum = 0.0;
  @unroll for (var k = 0; k < 8; k++) {
    let offset = vec3i(k & 1, (k >> 1u) & 1, k >> 2u);
    let weights = select(1.0 - f, f, offset == vec3i(1));
    sum += weights.x * weights.y * weights.z * args::values(first + offset);
  }
  return sum + args::spacing() * length(at - inside) - args::offset();
}

fn velocity(point: vec3f) -> vec3f { return vec3f(); }
