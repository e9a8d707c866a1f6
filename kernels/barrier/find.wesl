// Finds the pairs that can come within range along a step. It runs twice: to count, and then to write. Seekers are the
// points, and after them a mesh's edges.
import package::barrier::pair::{COLLIDER, EDGES, FACE, fastest, nearest, WALL};
import package::lib::space::{along, cells_in, DIM, nth_cell, to_3d, Vec};

fn keep(next: ptr<function, u32>, corners: vec4u, traits: vec4f, plane: vec4f) {
  @if(before) {
    if *next < args::room() {
      args::store_corners(*next, vec4f(corners));
      args::store_traits(*next, traits);
      args::store_planes(*next, plane);
    }
  }
  *next += 1u;
}

fn radius_of(point: u32) -> f32 {
  @if(of_mesh) return args::radius(point);
  @if(!of_mesh) return 0.0;
}

fn area_of(point: u32) -> f32 {
  @if(of_mesh) return args::area();
  @if(!of_mesh) return args::area(point);
}

fn try_plane(next: ptr<function, u32>, point: u32, kind: f32, plane: vec4f, moved: vec3f, step: vec3f) {
  if plane.w + dot(plane.xyz, moved) + min(dot(plane.xyz, step), 0.0) < args::range() {
    keep(next, vec4u(point, 0u, 0u, 0u), vec4f(kind, 0.0, args::range(), area_of(point)), plane);
  }
}

fn try_planes(next: ptr<function, u32>, point: u32) {
  @if(of_mesh) if args::pin(point) > 0.0 { return; }
  let moved = args::state::own(point);
  let step = args::step::own(point);
  let start = args::start::own(point);
  for (var side = 0; side < 2 * DIM; side++) {
    let is_high = (side & 1) == 1;
    if !args::domain::is_closed(side / 2, is_high) { continue; }
    let normal = to_3d(Vec(along(side / 2))) * select(1.0, -1.0, is_high);
    let corner = to_3d(args::domain::world_from_cell(Vec(args::domain::cells()) * f32(is_high)));
    try_plane(next, point, WALL, vec4f(normal, dot(normal, start - corner) - radius_of(point)), moved, step);
  }
  @if(tangents) {
    let drift = args::approach(point).xyz;
    let all = args::tangents(point);
    for (var k = 0; k < 12; k += 4) {
      let plane = vec4f(all[k], all[k + 1], all[k + 2], all[k + 3]);
      try_plane(next, point, COLLIDER, plane, moved - args::clock(0u).x * drift, step - args::clock_step(0u).x * drift);
    }
  }
}

@if(parts) fn try_pair(next: ptr<function, u32>, kind: f32, corners: vec4u) {
  var thickness = radius_of(corners.x) + args::radius(corners.w);
  var range = args::range();
  @if(of_mesh) {
    let second = select(corners.x, corners.y, kind == EDGES);
    let theirs = select(corners.yzw, corners.zww, kind == EDGES);
    if any(theirs == vec3u(corners.x)) | any(theirs == vec3u(second)) { return; }
    if min(min(args::pin(corners.x), args::pin(corners.y)), min(args::pin(corners.z), args::pin(corners.w))) > 0.0 { return; }
    // Parts of one body that are near at rest must not push each other there.
    if args::body(corners.x) == args::body(corners.w) {
      let at_rest = nearest(kind, args::rest::arms(corners)).distance;
      if at_rest < 0.01 * range { return; }
      thickness = min(thickness, 0.25 * at_rest);
      range = min(range, 0.25 * at_rest);
    }
  }
  let gap = nearest(kind, args::start::arms(corners) + args::state::arms(corners)).distance - thickness;
  if gap - fastest(kind, args::step::arms(corners)) < range {
    keep(next, corners, vec4f(kind, thickness, range, area_of(corners.x)), vec4f());
  }
}

// `ends` are those of an edge, or one point twice.
@if(parts) fn try_parts(next: ptr<function, u32>, ends: vec2u) {
  let is_edge = ends.x != ends.y;
  let a = args::start::own(ends.x) + args::state::own(ends.x);
  let b = args::start::own(ends.y) + args::state::own(ends.y);
  let swept = mat2x3f(a + args::step::own(ends.x), b + args::step::own(ends.y));
  let low = min(min(a, b), min(swept[0], swept[1])) - radius_of(ends.x);
  let high = max(max(a, b), max(swept[0], swept[1])) + radius_of(ends.x);
  let first = args::parts::cell_at(low);
  let size = args::parts::cell_at(high) - first + 1;
  for (var index = 0u; index < cells_in(size); index++) {
    let cell = nth_cell(first, size, index);
    let ranks = args::parts::ranks_in(cell, is_edge);
    for (var rank = ranks.x; rank < ranks.y; rank++) {
      let part = args::parts::part_at(rank);
      if !args::parts::meets(part, low, high, cell) { continue; }
      let theirs = vec3u(args::parts::corners_of(part));
      // Of two edges, the one that starts lower keeps the pair.
      if is_edge & (theirs.x < ends.x) { continue; }
      try_pair(next, select(FACE, EDGES, is_edge), select(vec4u(ends.x, theirs), vec4u(ends, theirs.xy), is_edge));
    }
  }
}

fn main(seeker: u32) {
  var next = 0u;
  @if(before) {
    next = args::before(seeker);
    if next == args::before(seeker + 1u) { return; }
  }
  var ends = vec2u(seeker);
  @if(of_mesh) {
    if seeker >= args::vertex_count() {
      let edge = args::parts::corners_of(seeker - args::vertex_count() + args::parts::face_count());
      if edge.x < 0.0 { return; }
      ends = vec2u(edge.xy);
    }
    if args::radius(ends.x) < 0.0 { return; }
  }
  if ends.x == ends.y { try_planes(&next, seeker); }
  @if(parts) try_parts(&next, ends);
  @if(!before) args::set_found(next);
}
