// A facet is split evenly, n times along each edge, and has a sample at the centre of each part.
import package::lib::space::{from_3d, Vec};

const MOST_SPLITS = 128.0;

@if(DIM3) fn area_of(places: mat3x3f) -> Vec { return 0.5 * cross(places[1] - places[0], places[2] - places[0]); }
@if(!DIM3) fn area_of(places: mat3x3f) -> Vec { return Vec(places[1].y - places[0].y, places[0].x - places[1].x); }

fn count(facet: u32) {
  let places = args::places();
  let longest = max(distance(places[0], places[1]), max(distance(places[1], places[2]), distance(places[2], places[0])));
  var parts = u32(clamp(ceil(longest / args::apart() - 0.01), 1.0, MOST_SPLITS));
  @if(DIM3) {
    parts *= parts;
    if args::corners().y == args::corners().z { args::bare(); }
  }
  args::set_parts(parts);
}

@if(!DIM3) fn shares_of(part: u32, parts: u32) -> vec3f {
  let along = (f32(part) + 0.5) / f32(parts);
  return vec3f(1.0 - along, along, 0.0);
}

// The parts that point the other way are folded in from the far half of the square.
@if(DIM3) fn shares_of(part: u32, parts: u32) -> vec3f {
  let splits = u32(sqrt(f32(parts)) + 0.5);
  let at = (vec2f(f32(part % splits), f32(part / splits)) + 1.0 / 3.0) / f32(splits);
  let folded = select(at, 1.0 - at, part % splits + part / splits >= splits);
  return vec3f(1.0 - folded.x - folded.y, folded);
}

fn place(sample: u32) {
  var facet = 0u;
  var end = args::facets();
  while end - facet > 1u {
    let middle = (facet + end) / 2u;
    if args::first(middle) <= sample { facet = middle; } else { end = middle; }
  }
  let parts = args::first(facet + 1u) - args::first(facet);
  let shares = shares_of(sample - args::first(facet), parts);
  let places = args::places(facet);
  args::set_position(from_3d(places * shares));
  args::set_area(area_of(places) / f32(parts));
  args::set_shares(shares);
  args::set_corners(args::facet_corners(facet));
  args::set_body(args::facet_body(facet));
  args::set_id(sample);
}
