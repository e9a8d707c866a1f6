// The corners of the triangles that draw solids. The fourth component is an elastic body's number, or -1 less a rigid one's.
import package::lib::quaternion::rotated;
import package::lib::space::to_3d;

fn place(vertex: u32) -> vec3f { return to_3d(args::rest(vertex) + args::displacement(vertex)); }

fn elastic(row: u32) {
  let vertex = u32(args::corners_at(row / 3u, i32(row % 3u)));
  // In 2D these are elements, and a string's hinges are not to be seen.
  @if(form) if args::form(row / 3u) > 0.0 { return; }
  args::set_result(vec4f(place(vertex), args::body(vertex)));
}

// A string is drawn as two crossed ribbons: twelve rows for each face.
fn strings(row: u32) {
  let corners = vec3u(args::corners(row / 12u));
  let radius = args::radius(corners.x);
  if corners.y != corners.z || radius <= 0.0 { return; }
  let along = place(corners.y) - place(corners.x);
  let first = normalize(cross(along, select(vec3f(0.0, 0.0, 1.0), vec3f(1.0, 0.0, 0.0), abs(along.z) > 0.9 * length(along))));
  let across = select(first, normalize(cross(along, first)), row % 12u >= 6u);
  let corner = array(0u, 1u, 2u, 2u, 1u, 3u)[row % 6u];
  let side = max(radius, args::thinnest()) * (f32(corner & 2u) - 1.0);
  args::set_result(vec4f(place(corners[corner & 1u]) + side * across, -1.0 - args::body(corners.x)));
}

fn rigid(row: u32) {
  let body = u32(args::facet().w);
  args::set_result(vec4f(args::centre(body) + rotated(args::orientation(body), args::facet().xyz), -1.0 - f32(body)));
}

fn triangles(row: u32) {
  if row < args::count() { args::set_result(vec4f(args::position(args::vertex(row)), -1.0)); }
}
