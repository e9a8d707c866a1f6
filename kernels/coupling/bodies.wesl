// Between pieces and the two rows of their rigid bodies. A body's pieces are contiguous.
import package::lib::space::{from_3d, to_3d, Vec};

fn arm(piece: u32) { args::set_result(args::centre() - from_3d(args::middle(u32(args::body())))); }

fn interpolate(piece: u32) {
  let body = u32(args::body());
  let spin = args::spinners(body) * to_3d(args::values(2u * body + 1u));
  args::set_result(args::values(2u * body) + from_3d(cross(spin, to_3d(args::arm()))));
}

fn first_piece(body: u32) {
  var range = vec2u(0u, args::total());
  while range.x < range.y {
    let middle = (range.x + range.y) / 2u;
    range = select(vec2u(range.x, middle), vec2u(middle + 1u, range.y), u32(args::body(middle)) < body);
  }
  args::set_result(range.x);
}

// Several threads share a body, each with one stretch of its pieces.
fn sum_lane(lane: u32) {
  let body = lane / args::LANES;
  let end = args::first(body + 1u);
  let stretch = (end - args::first(body) + args::LANES - 1u) / args::LANES;
  let start = args::first(body) + stretch * (lane % args::LANES);
  var force = vec3f();
  var torque = vec3f();
  for (var piece = start; piece < min(start + stretch, end); piece++) {
    let pull = to_3d(args::forces(piece));
    force += pull;
    torque += cross(to_3d(args::arm(piece)), pull);
  }
  args::set_force(force);
  args::set_torque(torque);
}

fn turning(piece: u32, force: Vec) -> Vec {
  return from_3d(cross(to_3d(args::arm(piece)), to_3d(force)) * args::spinners(u32(args::body(piece))));
}

// How far a unit of force on one piece moves another.
fn between(a: u32, b: u32, on_a: Vec, on_b: Vec) -> f32 {
  if args::body(a) != args::body(b) { return 0.0; }
  let row = 2u * u32(args::body(a));
  return args::weights(row) * dot(on_a, on_b) + args::weights(row + 1u) * dot(turning(a, on_a), turning(b, on_b));
}

// From a body's two rows of force.
fn load(body: u32) {
  let turning = args::inertia() * (args::mobility() * to_3d(args::rows(2u * body + 1u))) / args::mass();
  args::set_fluidForce(to_3d(args::rows(2u * body)));
  args::set_fluidTorque(package::lib::quaternion::rotated(args::orientation(), turning));
}
