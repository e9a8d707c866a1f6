// Random points on a mesh's elements: its triangles, or in 2D the segments where its slab crosses z = 0.

import package::lib::random::{hash3, random3};
import package::lib::space::{DIM, Vec};

struct Element {
  corner: Vec,
  sides: array<Vec, DIM - 1>,
  // Its size times its outward normal. Zero for a triangle that is no element.
  area: Vec,
}

fn corner_of(triangle: u32, k: u32) -> vec3f { return args::vertices(args::vertex(3u * triangle + k)); }

@if(DIM3)
fn element_of(triangle: u32) -> Element {
  let corner = corner_of(triangle, 0u);
  let sides = array(corner_of(triangle, 1u) - corner, corner_of(triangle, 2u) - corner);
  return Element(corner, sides, 0.5 * cross(sides[0], sides[1]));
}

// Each segment is an edge of one triangle in front of the plane.
@if(!DIM3)
fn element_of(triangle: u32) -> Element {
  let corners = array(corner_of(triangle, 0u), corner_of(triangle, 1u), corner_of(triangle, 2u));
  let near = 0.1 * args::dx();
  var element: Element;
  @unroll for (var k = 0; k < 3; k++) {
    let start = corners[k];
    let end = corners[(k + 1) % 3];
    if abs(start.z) < near && abs(end.z) < near && corners[(k + 2) % 3].z > near {
      let side = end.xy - start.xy;
      element = Element(start.xy, array(side), Vec(side.y, -side.x));
    }
  }
  return element;
}

// No element of a cell is larger than 2. Those of a mesh that has overflowed may be anything.
fn count(triangle: u32) {
  let size = length(element_of(triangle).area / args::unit_area());
  if size > 1e-9 && size < 2.0 { args::set_counts(max(1u, u32(size * args::density() + 0.5))); }
}

fn place(triangle: u32) {
  let start = args::before(triangle);
  let count = args::before(triangle + 1u) - start;
  if count == 0u { return; }
  let element = element_of(triangle);
  // Keyed by place, so that one drop's samples do not depend on another's.
  let middle = element.corner + (element.sides[0] + element.sides[DIM - 2]) / 3.0;
  let key = hash3(bitcast<vec3u>(vec3i(package::lib::space::to_3d(middle) * (64.0 / args::dx())))).x;
  for (var k = 0u; k < count && start + k < args::room(); k++) {
    let random = random3(vec3u(key + k, u32(args::seed()), args::step()));
    // Each sample has a stratum of equal size.
    let along = (f32(k) + random.x) / f32(count);
    @if(DIM3) let offset = sqrt(along) * mix(element.sides[0], element.sides[1], random.y);
    @if(!DIM3) let offset = along * element.sides[0];
    args::store_position(start + k, element.corner + offset);
    args::store_area(start + k, element.area / f32(count));
    args::store_id(start + k, start + k);
  }
}
