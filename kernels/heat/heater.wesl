// A region held at a temperature, joined with any others.
import package::lib::space::Vec;

// The distance to the nearest region, and that region's temperature at the point.
fn nearest(point: Vec) -> vec2f {
  var found = vec2f(args::shape::distance_to(point), args::temperature());
  @if(field) found.y = args::field(args::domain::cell_at(point));
  @if(others) {
    let other = args::others::nearest(point);
    found = select(found, other, other.x < found.x);
  }
  return found;
}
