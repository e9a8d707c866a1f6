// From a mesh to the cells round its surface. Each facet offers itself to those near it, and the nearest wins.
import package::lib::facet::on_face;
import package::lib::matrix::cofactor_matrix;
import package::lib::space::{cells_in, DIM, from_3d, IVec, Mat, nth_cell, to_3d, Vec};

// In cells. A cell beside the contour lies within one of it, and the contour within half of one of the mesh.
const REACH = 1.75;
const FACET_BITS = 22u;
const NEARNESS = 1022.0;

fn place(vertex: u32) -> Vec { return args::domain::cell_from_world(args::positions(vertex)) - 0.5; }

// The corners' weights at the nearest point, and its distance in cells.
fn nearest_on(places: mat3x3f, cell: IVec) -> vec4f {
  let shares = on_face(to_3d(Vec(cell)), places[0], places[1], places[2]).xyz;
  return vec4f(shares, distance(to_3d(Vec(cell)), places * shares));
}

fn places_of(corners: vec3u) -> mat3x3f { return mat3x3f(to_3d(place(corners.x)), to_3d(place(corners.y)), to_3d(place(corners.z))); }

// The first of the domain's cells within a box, and how many there are along each axis.
fn first_in(low: Vec) -> IVec { return IVec(clamp(ceil(low), Vec(), Vec(args::domain::cells()))); }
fn size_in(low: Vec, high: Vec) -> IVec {
  return max(IVec(clamp(floor(high) + 1.0, Vec(), Vec(args::domain::cells()))) - first_in(low), IVec());
}

// An offer is greater the nearer it is, so that zero is none.
fn offer(facet: u32) {
  let places = places_of(vec3u(args::corners()));
  let low = from_3d(min(places[0], min(places[1], places[2]))) - REACH;
  let size = size_in(low, from_3d(max(places[0], max(places[1], places[2]))) + REACH);
  for (var index = 0u; index < cells_in(size); index++) {
    let cell = nth_cell(first_in(low), size, index);
    let far = nearest_on(places, cell).w / REACH;
    if far < 1.0 { args::offers_max(cell, (u32(1.0 + NEARNESS * (1.0 - far)) << FACET_BITS) | facet); }
  }
}

// Any element settles the side, where the nearest facet might not at a hollow edge. A cell keeps the highest body that
// covers it, from 1, and the complement of the lowest.
fn fill(element: u32) {
  let corners = vec4u(args::corners());
  let first = place(corners.x);
  var edges: Mat;
  var low = first;
  var high = first;
  @unroll for (var k = 0; k < DIM; k++) {
    edges[k] = place(corners[k + 1]) - first;
    low = min(low, first + edges[k]);
    high = max(high, first + edges[k]);
  }
  if abs(determinant(edges)) < 1e-9 { return; }
  let inverse = cofactor_matrix(edges) * (1.0 / determinant(edges));
  let size = size_in(low - 1e-3, high + 1e-3);
  let label = u32(args::body(corners.x)) + 1u;
  for (var index = 0u; index < cells_in(size); index++) {
    let cell = nth_cell(first_in(low - 1e-3), size, index);
    let shares = (Vec(cell) - first) * inverse;
    if all(shares > Vec(-1e-4)) & (dot(shares, Vec(1.0)) < 1.0001) {
      args::inside_max(cell, label);
      args::lowest_max(cell, ~label);
    }
  }
}

fn find_shared(row: u32) {
  let cell = args::domain::cell_of_index(row);
  if (args::filled(cell) != 0u) & (args::filled(cell) != ~args::lowest(cell)) { args::reduce_culprit(row); }
}

fn locate() { args::set_place(args::domain::cell_centre(args::domain::cell_of_index(args::culprit()))); }

// A vertex with no cell inside among the four a side round it.
fn find_lost(vertex: u32) {
  let first = IVec(floor(place(vertex))) - 1;
  if any(first < IVec()) | any(first + 4 > args::domain::cells()) { return; }
  var found = 0u;
  for (var index = 0u; index < cells_in(IVec(4)); index++) { found |= args::filled(nth_cell(first, IVec(4), index)); }
  args::reduce_lost(u32(found == 0u));
}

fn offered() -> vec3u { return vec3u(args::facets(args::offers() & ((1u << FACET_BITS) - 1u))); }

fn level_set(cell: IVec) {
  var size = args::band();
  if args::offers() != 0u { size = nearest_on(places_of(offered()), cell).w; }
  args::set_phi(select(size, -max(size, 1e-6), args::inside() != 0u) * args::domain::dx());
}

fn velocity(cell: IVec) {
  if args::offers() == 0u { return; }
  if !args::contour::is_beside(cell) { return; }
  let corners = offered();
  let shares = nearest_on(places_of(corners), cell);
  var sum = Vec();
  @unroll for (var k = 0; k < DIM; k++) { sum += shares[k] * args::velocities(corners[k]); }
  args::set_velocity(sum);
  args::set_label(args::body(corners.x) + 1.0);
}
