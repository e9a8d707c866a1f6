import package::lib::space::planar;

fn distance_to(point: vec3f) -> f32 {
  let local = planar(point - args::centre());
  let outside = vec2f(length(local.xz) - args::radius(), abs(local.y) - 0.5 * args::height());
  return length(max(outside, vec2f())) + min(max(outside.x, outside.y), 0.0);
}

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
