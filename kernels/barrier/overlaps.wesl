// Overlaps that no gap shows, since a distance to a face has no sign. Each entry offers the index of a culprit.
import package::lib::facet::facet_normal;
import package::lib::space::{cells_in, DIM, nth_cell, to_3d};

fn place(vertex: u32) -> vec3f { return to_3d(args::positions(vertex)); }

fn pierces(a: vec3f, b: vec3f, face: vec3u) -> bool {
  let arms = mat3x3f(place(face.x) - a, place(face.y) - a, place(face.z) - a);
  let edge = b - a;
  let across = facet_normal(arms[0], arms[1], arms[2]);
  @if(DIM3) let sides = edge * mat3x3f(cross(arms[0], arms[1]), cross(arms[1], arms[2]), cross(arms[2], arms[0]));
  @if(!DIM3) let sides = vec3f(cross(edge, arms[0]).z, vec2f(-cross(edge, arms[1]).z));
  // Heights within rounding of zero are those of parts in one plane.
  let heights = vec2f(dot(arms[0], across), dot(arms[0] - edge, across));
  let is_through = (min(heights.x, heights.y) < -args::tie() * length(across)) & (max(heights.x, heights.y) > args::tie() * length(across));
  return is_through & (all(sides >= vec3f()) | all(sides <= vec3f()));
}

fn crossing(part: u32) {
  let edge = args::parts::corners_of(part);
  if (edge.x < 0.0) | ((DIM == 3) & (part < args::parts::face_count())) { return; }
  let ends = vec2u(edge.xy);
  let a = place(ends.x);
  let b = place(ends.y);
  let first = args::parts::cell_at(min(a, b));
  let size = args::parts::cell_at(max(a, b)) - first + 1;
  for (var index = 0u; index < cells_in(size); index++) {
    let cell = nth_cell(first, size, index);
    let ranks = args::parts::ranks_in(cell, false);
    for (var rank = ranks.x; rank < ranks.y; rank++) {
      let other = args::parts::part_at(rank);
      if !args::parts::meets(other, min(a, b), max(a, b), cell) { continue; }
      let face = vec3u(args::parts::corners_of(other));
      if any(face == vec3u(ends.x)) | any(face == vec3u(ends.y)) { continue; }
      if pierces(a, b, face) { args::reduce_culprit(ends.x); }
    }
  }
}

fn buried(point: u32) {
  @if(body) let own = args::body();
  @if(!body) let own = -2.0;
  let hit = args::surface::closest(args::start(), own, package::barrier::pair::FAR);
  if hit.distance < 0.0 { args::reduce_culprit(point); }
}
