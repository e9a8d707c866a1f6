// Between points and pairs. A pair's relative motion is the sum of its corners' motions times its weights, less that of
// a collider.
import package::barrier::pair::{COLLIDER, FACE, fade, nearest};
import package::lib::blocks::ABSENT;
import package::lib::space::from_3d;

// Of the first corner, against a collider if the pair is with one.
fn own_motion(point: u32) -> vec3f {
  var motion = args::motion::own(point);
  @if(approach) motion -= f32(args::traits().x == COLLIDER) * args::clock(0u).x * args::approach(point).xyz;
  return motion;
}

fn describe(pair: u32) {
  let corners = vec4u(args::corners());
  let traits = args::traits();
  if traits.x < FACE {
    args::set_weights(vec4f(1.0, 0.0, 0.0, 0.0));
    args::set_normal(from_3d(args::planes().xyz));
    args::set_gap(args::planes().w + dot(args::planes().xyz, own_motion(corners.x)));
    args::set_area(traits.w);
    args::set_grain(abs(args::planes().w));
    return;
  }
  @if(has_mesh) {
    let arms = args::start::arms(corners) + args::motion::arms(corners);
    let near = nearest(traits.x, arms);
    args::set_weights(near.weights);
    args::set_normal(from_3d(near.normal));
    args::set_gap(near.distance - traits.y);
    args::set_area(traits.w * fade(traits.x, arms));
    args::set_grain(length(arms[0]) + length(arms[2]));
  }
}

fn relative(pair: u32) {
  let corners = vec4u(args::corners());
  var motion = args::motion::arms(corners) * args::weights().yzw;
  if args::traits().x < FACE { motion = own_motion(corners.x); }
  args::set_result(from_3d(motion));
}

// An entry is a corner of a pair: 4 pair + corner.
fn count_entry(entry: u32) {
  let corner = entry % 4u;
  let is_vertex = select(args::traits_at(entry / 4u, 0) >= FACE, args::of_mesh, corner == 0u);
  let vertex = select(ABSENT, u32(args::corners(entry / 4u)[corner]), is_vertex);
  args::set_id(entry);
  args::set_cell(vertex);
  if is_vertex { args::set_slot(args::counts_add(vertex, 1u)); }
}

// `values` are forces, or with `squared` the matrices that give them.
fn to_vertex(vertex: u32) {
  var sum = args::result();
  for (var rank = args::first(vertex); rank < args::first(vertex + 1u); rank++) {
    let entry = args::order(rank);
    let weight = args::weights_at(entry / 4u, i32(entry % 4u));
    sum += select(weight, weight * weight, args::squared) * args::values(entry / 4u);
  }
  args::set_result(sum);
}

fn to_particle(particle: u32) {
  var sum = args::result();
  for (var pair = args::before(particle); pair < min(args::before(particle + 1u), args::count()); pair++) {
    sum += args::values(pair);
  }
  args::set_result(sum);
}
