import package::lib::space::planar;

// The point as the nearest copy sees it.
fn folded(point: vec3f) -> vec3f {
  let spacing = max(args::spacing(), vec3f(1e-20));
  let copy = clamp(round((point - args::first()) / spacing), vec3f(), floor(args::copies()) - 1.0);
  return point - planar(copy * spacing);
}

fn distance_to(point: vec3f) -> f32 { return args::shape::distance_to(folded(point)); }

fn velocity(point: vec3f) -> vec3f { return args::shape::velocity(folded(point)); }
