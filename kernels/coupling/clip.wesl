// Cuts a surface along a grid's planes, in cell space. Layer -1 of each axis reaches back without end, so that what lies
// before the grid still counts when areas are summed along its lines.
import package::lib::space::{cells_in, DIM, IVec, nth_cell, Vec};

// A face this near a grid plane lies in it. Rounding would otherwise scatter it over both sides.
const SNAP = 1e-4;

struct Face {
  start: Vec,
  first: Vec,
  second: Vec,
  // Into the solid.
  area: Vec,
  low: IVec,
  high: IVec,
}

fn in_cells(vertex: f32) -> Vec {
  let point = args::domain::cell_from_world(args::positions(u32(vertex)));
  return select(point, round(point), abs(point - round(point)) < Vec(SNAP));
}

fn face_of(corners: vec3f) -> Face {
  let a = in_cells(corners.x);
  let b = in_cells(corners.y);
  let c = in_cells(corners.z);
  var area = Vec();
  @if(DIM3) area = 0.5 * cross(c - a, b - a);
  @if(!DIM3) area = Vec(a.y - b.y, b.x - a.x);
  let beyond = Vec(args::domain::cells()) + 1.0;
  let low = IVec(floor(clamp(min(a, min(b, c)), Vec(-1.0), beyond)));
  let high = IVec(ceil(clamp(max(a, max(b, c)), Vec(-0.5), beyond))) - 1;
  // A face in a grid plane belongs to the cell on its fluid side.
  let wetted = select(low, high, area > Vec());
  return Face(a, b - a, c - a, area, select(low, wetted, high < low), select(high, wetted, high < low));
}

// The share of the face that lies in a cell, and the weights of its second and third corner at that piece's centroid.
@if(!DIM3)
fn piece_in(face: Face, cell: IVec) -> vec3f {
  var span = vec2f(0.0, 1.0);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var side = 0; side < 2; side++) {
      if cell[axis] != select(face.low[axis], face.high[axis], side == 1) {
        let crossing = (f32(cell[axis] + side) - face.start[axis]) / face.first[axis];
        let is_entry = (face.first[axis] > 0.0) == (side == 0);
        span = select(vec2f(span.x, min(span.y, crossing)), vec2f(max(span.x, crossing), span.y), is_entry);
      }
    }
  }
  return vec3f(span.y - span.x, 0.5 * (span.x + span.y), 0.0);
}

// Sutherland and Hodgman's clipping, on those two weights.
@if(DIM3)
fn piece_in(face: Face, cell: IVec) -> vec3f {
  var polygon: array<vec2f, 10>;
  polygon[1] = vec2f(1.0, 0.0);
  polygon[2] = vec2f(0.0, 1.0);
  var size = 3;
  for (var plane = 0; plane < 6 && size > 0; plane++) {
    let axis = plane >> 1u;
    let side = plane & 1;
    if cell[axis] == select(face.low[axis], face.high[axis], side == 1) { continue; }
    let inside = f32(1 - 2 * side) * vec3f(face.first[axis], face.second[axis], face.start[axis] - f32(cell[axis] + side));
    var kept = 0;
    var behind = polygon[size - 1];
    var ahead = polygon[0];
    for (var k = 0; k < size; k++) {
      // The polygon is rewritten in place, at most one entry ahead of the reading.
      let here = ahead;
      ahead = polygon[k + 1];
      let before = dot(inside, vec3f(behind, 1.0));
      let now = dot(inside, vec3f(here, 1.0));
      if (before > 0.0) != (now > 0.0) && kept <= k + 1 {
        polygon[kept] = mix(behind, here, before / (before - now));
        kept++;
      }
      if now > 0.0 && kept <= k + 1 {
        polygon[kept] = here;
        kept++;
      }
      behind = here;
    }
    size = kept;
  }
  var sums = vec3f();
  for (var k = 2; k < size; k++) {
    let u = polygon[k - 1] - polygon[0];
    let v = polygon[k] - polygon[0];
    sums += max(u.x * v.y - u.y * v.x, 0.0) * vec3f(1.0, (u + v) / 3.0);
  }
  return vec3f(sums.x, polygon[0] + sums.yz / max(sums.x, 1e-30));
}

// Counts a face's pieces, or with `starts` stores them. Counting decides how many there are, should the two differ by rounding.
fn main(index: u32) {
  let face = face_of(args::corners());
  let extent = max(min(face.high, args::domain::cells() - 1) - face.low + 1, IVec());
  var found = 0u;
  @if(starts) let start = args::starts(index);
  @if(starts) let end = min(args::starts(index + 1u), args::total());
  for (var k = 0u; k < cells_in(extent); k++) {
    let cell = nth_cell(face.low, extent, k);
    let off_plane = abs(dot(face.area, Vec(cell) + 0.5 - face.start)) > 0.501 * dot(abs(face.area), Vec(1.0));
    let outside = dot(IVec(cell < IVec()), IVec(1));
    if outside > 1 || (outside == 0 && off_plane) { continue; }
    let piece = piece_in(face, cell);
    if piece.x <= 0.0 { continue; }
    @if(starts) if start + found < end { store(start + found, index, cell, piece.x * face.area, piece.yz); }
    found++;
  }
  @if(starts) for (var row = start + found; row < end; row++) { store(row, index, face.low, Vec(), vec2f()); }
  @if(!starts) args::set_count(found);
}

@if(starts)
fn store(row: u32, face: u32, cell: IVec, area: Vec, weights: vec2f) {
  args::store_face(row, face);
  args::store_cell(row, Vec(cell));
  args::store_area(row, area);
  args::store_shares(row, vec3f(1.0 - weights.x - weights.y, weights));
}
