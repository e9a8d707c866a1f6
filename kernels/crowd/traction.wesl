// The fluid's stress at each vertex of a surface, times that vertex's share of the facets' areas: the trapezoid rule.
import package::lib::matrix::cofactor_matrix;
import package::lib::sides::sign_of;
import package::lib::space::{along, corner, corner_weight, DIM, IVec, Mat, unit_or_zero, Vec};

// That share is how the body's volume grows as the vertex moves.
fn area_at(vertex: u32) -> Vec {
  let span = vec2u(args::span());
  var sum = Vec();
  for (var at = span.x; at < span.x + span.y; at++) {
    let corners = vec4u(args::corners(args::incidence(at) / 4u));
    var edges: Mat;
    @unroll for (var k = 0; k < DIM; k++) { edges[k] = args::positions(corners[k + 1]) - args::positions(corners.x); }
    let mine = i32(args::incidence(at) % 4u);
    sum += cofactor_matrix(edges) * select(Vec(along(mine - 1)), Vec(-1.0), mine == 0);
  }
  return sum / select(2.0, 6.0, DIM == 3);
}

// Among the cells that have one, by how open they are.
fn pressure_at(point: Vec) -> f32 {
  let at = clamp(args::domain::cell_from_world(point) - 0.5, Vec(), Vec(args::domain::cells() - 1));
  var sums = vec2f();
  for (var k = 0; k < (1 << u32(DIM)); k++) {
    let cell = min(IVec(at) + corner(k), args::domain::cells() - 1);
    var open = 0.0;
    @unroll for (var axis = 0; axis < DIM; axis++) { open += args::open_at(cell, axis) + args::open_at(cell + along(axis), axis); }
    sums += corner_weight(k, fract(at)) * open * vec2f(args::pressure(cell), 1.0);
  }
  return sums.x / max(sums.y, 1e-12);
}

fn main(vertex: u32) {
  let here = args::positions(vertex);
  let at = args::domain::cell_from_world(here);
  if args::radius() < 0.0 { return; }
  let area = area_at(vertex);
  args::set_area(area);
  if any(at < Vec()) | any(at > Vec(args::domain::cells())) { return; }
  let dx = args::domain::dx();
  let out = dx * unit_or_zero(area);
  var slopes = Mat();
  // A cell out, so that the differences lie in the fluid.
  for (var side = 0; side < 2 * DIM; side++) {
    let sense = sign_of(side);
    slopes[side / 2] += sense / dx * args::flow::at(here + out + 0.5 * dx * sense * Vec(along(side / 2)));
  }
  let pressure = pressure_at(here + 0.4 * out);
  args::set_felt(pressure);
  args::set_force(args::viscosity() * (slopes * area + area * slopes) - pressure * area);
}

// A body's vertices lie together.
fn mean_pressure(body: u32) {
  var sums = vec2f();
  for (var vertex = args::starts(body); vertex < args::starts(body + 1u); vertex++) {
    sums += length(args::area(vertex)) * vec2f(args::felt(vertex), 1.0);
  }
  args::set_mean(sums.x / max(sums.y, 1e-30));
}

fn relieve(vertex: u32) { args::set_force(args::force() + args::mean(u32(args::body())) * args::area()); }
