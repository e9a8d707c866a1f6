import package::lib::space::from_3d;

const NO_BODY = 0xffffffffu;

fn distance_to(point: vec3f) -> f32 { return args::bodies::closest(from_3d(point), NO_BODY, 1e15).distance - args::thickness(); }

fn velocity(point: vec3f) -> vec3f {
  let body = args::bodies::closest(from_3d(point), NO_BODY, 1e15).body;
  return args::velocities(body) + cross(args::spins(body), point - args::centre(body));
}
