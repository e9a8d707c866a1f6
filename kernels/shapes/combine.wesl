// Booleans as a choice between two signed distances. `intersect` takes the larger; `invert` turns b inside out.

fn second(point: vec3f) -> f32 { return select(1.0, -1.0, args::invert) * args::b::distance_to(point); }

fn distance_to(point: vec3f) -> f32 {
  let a = args::a::distance_to(point);
  let b = second(point);
  return select(min(a, b), max(a, b), args::intersect);
}

fn velocity(point: vec3f) -> vec3f {
  let a_is_nearer = args::a::distance_to(point) <= second(point);
  return select(args::b::velocity(point), args::a::velocity(point), a_is_nearer != args::intersect);
}
