import package::lib::space::planar;

fn distance_to(point: vec3f) -> f32 {
  let local = planar(point - args::centre());
  return length(vec2f(length(local.xz) - args::radius(), local.y)) - args::tube();
}

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
