// Samples move with their solids, and hand their forces back by the transpose.
import package::lib::blocks::ABSENT;
import package::lib::space::{DIM, from_3d, to_3d, Vec};

fn follow(sample: u32) {
  @if(vertices) if args::body() < 0.0 {
    var velocity = Vec();
    @unroll for (var k = 0; k < DIM; k++) { velocity += args::shares()[k] * args::vertices(u32(args::corners()[k])); }
    args::set_velocity(velocity);
  }
  @if(bodies) if args::body() >= 0.0 {
    let body = u32(args::body());
    let spin = args::spinner(body) * to_3d(args::bodies(2u * body + 1u));
    args::set_velocity(args::bodies(2u * body) + from_3d(cross(spin, to_3d(args::position()) - args::centre(body))));
  }
}

fn count_corner(row: u32) {
  args::set_id(row);
  args::set_cell(ABSENT);
  if args::body(row / 3u) >= 0.0 || i32(row % 3u) >= DIM { return; }
  let vertex = u32(args::corners_at(row / 3u, i32(row % 3u)));
  args::set_cell(vertex);
  args::set_slot(args::counts_add(vertex, 1u));
}

fn gather_vertex(vertex: u32) {
  var force = Vec();
  for (var rank = args::first(vertex); rank < args::first(vertex + 1u); rank++) {
    let row = args::order(rank);
    force += args::shares_at(row / 3u, i32(row % 3u)) * args::forces(row / 3u);
  }
  args::set_force(force);
}

fn sum_chunk(thread: u32) {
  let body = thread / args::chunks();
  let start = thread % args::chunks() * args::chunk();
  var linear = vec3f();
  var angular = vec3f();
  for (var sample = start; sample < min(start + args::chunk(), args::samples()); sample++) {
    if args::body(sample) != f32(body) { continue; }
    let force = to_3d(args::forces(sample));
    linear += force;
    angular += cross(to_3d(args::position(sample)) - args::centre(body), force);
  }
  args::set_force(linear);
  args::set_torque(angular);
}
