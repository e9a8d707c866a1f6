// A mesh's faces and then, in 3D, its edges, filed by the cells that their swept boxes touch.
import package::lib::space::{cells_in, from_3d, IVec, nth_cell, to_3d};

// Two faces pass along a shared edge in opposite ways, and the one that goes up in index owns it. The rim of a sheet
// has no second face.
fn is_rim(a: u32, b: u32) -> bool {
  let span = vec2u(args::span(a));
  var sharing = 0u;
  for (var at = span.x; at < span.x + span.y; at++) {
    let element = args::incidence(at) / 4u;
    sharing += u32(args::form(element) == f32(args::MEMBRANE)) * u32(any(vec4u(args::elements(element)) == vec4u(b)));
  }
  return sharing == 1u;
}

// An edge repeats its end. One that another face owns has -1 for its corners.
fn list(part: u32) {
  if part < args::face_count() {
    args::set_corners(args::faces(part));
    return;
  }
  let side = (part - args::face_count()) % 3u;
  let face = args::faces((part - args::face_count()) / 3u);
  let ends = vec2f(face[side], face[(side + 1u) % 3u]);
  let is_owned = select((ends.x < ends.y) | is_rim(u32(ends.x), u32(ends.y)), side == 0u, face.y == face.z);
  args::set_corners(select(vec3f(-1.0), ends.xyy, is_owned));
}

// Its lowest and highest corner, out to the barrier's range.
fn bound(part: u32) {
  if args::corners().x < 0.0 { return; }
  let corners = vec3u(args::corners());
  var low = vec3f(1e30);
  var high = vec3f(-1e30);
  for (var k = 0; k < 3; k++) {
    let start = to_3d(args::now(corners[k]));
    let end = start + to_3d(args::step(corners[k]));
    low = min(low, min(start, end));
    high = max(high, max(start, end));
  }
  let margin = args::radius(corners.x) + args::range();
  args::set_low(from_3d(low - margin));
  args::set_high(from_3d(high + margin));
  let size = args::grid::cell_at(from_3d(high + margin)) - args::grid::cell_at(from_3d(low - margin)) + 1;
  args::set_cells(cells_in(size));
}

fn file(part: u32) {
  let first = args::grid::cell_at(args::low());
  let size = args::grid::cell_at(args::high()) - first + 1;
  let start = args::before(part);
  for (var entry = start; entry < min(args::before(part + 1u), args::room()); entry++) {
    let cell = args::grid::cell_index(nth_cell(first, size, entry - start));
    args::store_keys(entry, 2u * cell + u32(part >= args::face_count()));
    args::store_parts(entry, part);
  }
}

// The rest is for seekers.

fn face_count() -> u32 { return args::face_count(); }
fn corners_of(part: u32) -> vec3f { return args::all_corners(part); }
fn cell_at(point: vec3f) -> IVec { return args::grid::cell_at(from_3d(point)); }

fn ranks_in(cell: IVec, of_edges: bool) -> vec2u {
  let key = 2u * args::grid::cell_index(cell) + u32(of_edges);
  return vec2u(args::first(key), args::first(key + 1u));
}

fn part_at(rank: u32) -> u32 { return args::parts(args::order(rank)); }

// Boxes that overlap in several cells meet in only one: the one that holds their overlap's lowest corner.
fn meets(part: u32, low: vec3f, high: vec3f, cell: IVec) -> bool {
  let lowest = max(from_3d(low), args::lows(part));
  return all(lowest <= min(from_3d(high), args::highs(part))) & all(args::grid::cell_at(lowest) == cell);
}
