// How deep each surface vertex is in something, with the way out as the first column of `frame`.
import package::lib::cramer::cramer;
import package::lib::space::{DIM, Mat, Vec};

const FILLED = 0.0;

fn press(depth: f32, normal: Vec) {
  var frame = Mat();
  frame[0] = normal;
  args::set_depth(depth);
  args::set_frame(frame);
}

fn in_collider(vertex: u32) {
  let depth = args::radius() - args::collider::distance_to(args::position());
  if args::radius() >= 0.0 && depth > 0.0 { press(depth, args::collider::normal(args::position(), args::step())); }
}

fn end_of(run: u32) -> u32 { return min((run + 1u) * u32(args::RUN), args::elements()); }

// The lowest and highest corner of a run of elements.
fn bound(run: u32) {
  var box = Mat();
  box[0] = Vec(1e15);
  box[1] = Vec(-1e15);
  for (var corner = 4u * run * u32(args::RUN); corner < 4u * end_of(run); corner++) {
    let place = args::positions(u32(args::corners_at(corner / 4u, i32(corner % 4u))));
    box[0] = min(box[0], place);
    box[1] = max(box[1], place);
  }
  args::set_box(box);
}

fn holds(corners: vec4u, point: Vec) -> bool {
  let first = args::positions(corners[0]);
  var edges: Mat;
  @unroll for (var k = 0; k < DIM; k++) { edges[k] = args::positions(corners[k + 1]) - first; }
  let shares = cramer(edges, point - first);
  let size = determinant(edges);
  return size > 0.0 && all(shares >= Vec(-1e-5 * size)) && dot(shares, Vec(1.0)) <= 1.00001 * size;
}

// Whether the vertex lies in an element that it is no corner of.
fn buried(vertex: u32) {
  if args::radius() < 0.0 { return; }
  let point = args::positions(vertex);
  for (var run = 0u; run * u32(args::RUN) < args::elements(); run++) {
    let box = args::boxes(run);
    if any(point < box[0]) || any(point > box[1]) { continue; }
    for (var element = run * u32(args::RUN); element < end_of(run); element++) {
      let corners = vec4u(args::corners(element));
      if args::form(element) == FILLED && all(corners != vec4u(vertex)) && holds(corners, point) { args::set_is_buried(1u); }
    }
  }
}

// `ends` is as in touch/jacobian.wesl.
fn in_mesh(vertex: u32) {
  if args::is_buried() == 0u { return; }
  let hit = args::surface::closest_to_vertex(vertex, args::apart());
  if hit.distance >= 0.0 { return; }
  press(-hit.distance, hit.normal);
  let others = vec3f(hit.corners);
  args::set_ends(array(f32(vertex), others.x, others.y, others.z, 1.0, -hit.shares.x, -hit.shares.y, -hit.shares.z));
}
