// A facet has the places of its three corners, of which a segment repeats the last, and a body: the index of a rigid
// one, or else one of these.
import package::lib::space::to_3d;

const FILLED = -1.0;
const SHEET = -2.0;

fn main(facet: u32) {
  let corners = vec3u(args::corners());
  args::set_places(mat3x3f(to_3d(args::positions(corners.x)), to_3d(args::positions(corners.y)), to_3d(args::positions(corners.z))));
  @if(owner) args::set_body(args::owner(corners.x));
  @if(radius) args::set_body(select(FILLED, SHEET, args::radius(corners.x) > 0.0));
}
