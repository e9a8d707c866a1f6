import package::lib::space::{from_3d, largest, Vec};

fn distance_to(point: vec3f) -> f32 {
  let outside = from_3d(abs(point - args::centre()) - 0.5 * args::size());
  return length(max(outside, Vec())) + min(largest(outside), 0.0);
}

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
