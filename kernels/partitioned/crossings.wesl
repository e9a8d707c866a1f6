// Where the lines through cell centres cross the solids' surfaces. A face is marked if the segment between its two
// centres is crossed, so no path from cell to cell passes through a sheet.
import package::lib::space::{along, DIM, from_3d, IVec, to_3d};
import package::partitioned::facets::SHEET;

// In cells. It keeps surfaces that are laid out on the grid from passing exactly through centres.
const NUDGE = vec3f(0.0031, 0.0047, 0.0019);
// Lines along two axes could disagree about the side of a centre this near the surface. Both its faces are marked.
const DOUBT = 1e-4;

// Which side of an edge the origin is on, as a sign and an area. The two triangles at an edge get opposite answers.
fn side(a: vec2f, b: vec2f) -> vec2f {
  let is_flipped = a.x > b.x || (a.x == b.x && a.y > b.y);
  let low = select(a, b, is_flipped);
  let high = select(b, a, is_flipped);
  let area = low.x * high.y - low.y * high.x;
  return vec2f(select(-1.0, 1.0, (area >= 0.0) != is_flipped), abs(area));
}

// With the line as the x axis: the sign of the outward normal's x, or 0 for a miss, and the x of the crossing.
@if(DIM3) fn crossing(a: vec3f, b: vec3f, c: vec3f) -> vec2f {
  let sides = array(side(b.yz, c.yz), side(c.yz, a.yz), side(a.yz, b.yz));
  let shares = vec3f(sides[0].y, sides[1].y, sides[2].y) + 1e-30;
  let is_hit = sides[0].x == sides[1].x && sides[1].x == sides[2].x;
  return vec2f(f32(is_hit) * sides[0].x, dot(shares, vec3f(a.x, b.x, c.x)) / (shares.x + shares.y + shares.z));
}

@if(!DIM3) fn crossing(a: vec3f, b: vec3f, c: vec3f) -> vec2f {
  if (a.y > 0.0) == (b.y > 0.0) { return vec2f(); }
  return vec2f(sign(b.y - a.y), mix(a.x, b.x, a.y / (a.y - b.y)));
}

// Cell centres are at whole numbers, and `axis` comes first.
fn seen_along(place: vec3f, axis: i32) -> vec3f {
  let point = args::domain::cell_from_world(from_3d(place)) - 0.5 + from_3d(NUDGE);
  return to_3d(from_3d(vec3f(point[axis], point[(axis + 1) % DIM], point[(axis + 2) % DIM])));
}

fn mark(facet: u32) {
  let cells = args::domain::cells();
  for (var axis = 0; axis < DIM; axis++) {
    let a = seen_along(args::places()[0], axis);
    let b = seen_along(args::places()[1], axis);
    let c = seen_along(args::places()[2], axis);
    let low = vec2i(max(ceil(min(a, min(b, c)).yz), vec2f()));
    let high = vec2i(min(floor(max(a, max(b, c)).yz), vec2f(f32(cells[(axis + 1) % DIM]), f32(cells[(axis + 2) % DIM])) - 1.0));
    for (var z = low.y; z <= high.y; z++) {
      for (var y = low.x; y <= high.x; y++) {
        let line = vec3f(0.0, f32(y), f32(z));
        let found = crossing(a - line, b - line, c - line);
        if found.x == 0.0 { continue; }
        let start = y * along((axis + 1) % DIM) + z * along((axis + 2) % DIM);
        let at = clamp(found.y, -2.0, f32(cells[axis]) + 1.0);
        for (var face = max(i32(ceil(at - DOUBT)), 0); face <= min(i32(ceil(at + DOUBT)), cells[axis]); face++) {
          args::crossed_or(start + face * along(axis), 1u << u32(axis));
        }
        if axis == 0 && args::body() != SHEET {
          args::entries_add(start + clamp(i32(ceil(at)), 0, cells.x) * along(0), bitcast<u32>(-i32(found.x)));
        }
      }
    }
  }
}

// A centre is inside if its line has entered more filled bodies than it has left.
fn fill_line(start: IVec) {
  var depth = 0;
  for (var x = 0; x < args::domain::cells().x; x++) {
    depth += bitcast<i32>(args::entries(start + x * along(0)));
    args::store_inside(start + x * along(0), u32(depth > 0));
  }
}
