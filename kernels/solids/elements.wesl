// Between vertices and elements. Each element stores a pull for each corner, and each vertex then sums its own.
import package::lib::space::{DIM, Mat, Vec};
import package::materials::linearised::applied;

fn gradient_here() -> Mat {
  let corners = vec4u(args::corners());
  let first = args::motion(corners[0]);
  var edges: Mat;
  @unroll for (var k = 0; k < DIM; k++) { edges[k] = args::motion(corners[k + 1]) - first; }
  return edges * args::inverse();
}

fn pull_corners(element: u32, stress: Mat) {
  let pulls = stress * transpose(args::inverse());
  args::store_pulls(4u * element, -(pulls * Vec(1.0)));
  @unroll for (var k = 0; k < DIM; k++) { args::store_pulls(4u * element + u32(k + 1), pulls[k]); }
}

fn gradient(element: u32) { args::set_result(gradient_here()); }

fn spread(element: u32) { pull_corners(element, args::stress()); }

fn stiffen(element: u32) { pull_corners(element, applied(args::tangent(), gradient_here())); }

// The gradient of each corner's shape function but the first, whose own is minus their sum.
fn slopes() -> Mat { return transpose(args::inverse()); }

fn spread_diagonal(element: u32) {
  let first = slopes() * Vec(1.0);
  args::store_pulls(4u * element, Vec(args::firmness() * dot(first, first)));
  @unroll for (var k = 0; k < DIM; k++) {
    args::store_pulls(4u * element + u32(k + 1), Vec(args::firmness() * dot(slopes()[k], slopes()[k])));
  }
}

// By the magnitudes along each row of the shape functions' products.
fn spread_bound(element: u32) {
  let first = slopes() * Vec(1.0);
  let with_first = abs(first * slopes());
  args::store_pulls(4u * element, Vec(args::firmness() * (dot(first, first) + dot(with_first, Vec(1.0)))));
  @unroll for (var k = 0; k < DIM; k++) {
    let row = with_first[k] + dot(abs(slopes()[k] * slopes()), Vec(1.0));
    args::store_pulls(4u * element + u32(k + 1), Vec(args::firmness() * row));
  }
}

fn gather(vertex: u32) {
  let span = vec2u(args::span());
  var sum = Vec();
  for (var at = span.x; at < span.x + span.y; at++) { sum += args::pulls(args::incidence(at)); }
  args::set_result(sum);
}

// The stiffness is L Lᵀ, where L has DIM vectors of columns for each element, and `tangent` is the root.
fn row_of(element: u32, k: i32) -> u32 { return u32(k) * args::count() + element; }

fn factor_transposed(element: u32) {
  let result = applied(args::tangent(), gradient_here());
  @unroll for (var k = 0; k < DIM; k++) { args::store_result(row_of(element, k), result[k]); }
}

fn factor(element: u32) {
  var columns: Mat;
  @unroll for (var k = 0; k < DIM; k++) { columns[k] = args::columns(row_of(element, k)); }
  pull_corners(element, applied(args::tangent(), columns));
}

// The mean of an element's entries on the diagonal of Lᵀ W L. One value for all, so that it does not depend on the frame.
fn factor_diagonal(element: u32) {
  let corners = vec4u(args::corners());
  var sum = 0.0;
  for (var entry = 0; entry < DIM * DIM; entry++) {
    var unit: Mat;
    unit[entry / DIM][entry % DIM] = 1.0;
    let pulls = applied(args::tangent(), unit) * slopes();
    let first = pulls * Vec(1.0);
    sum += args::weights(corners[0]) * dot(first, first);
    @unroll for (var k = 0; k < DIM; k++) { sum += args::weights(corners[k + 1]) * dot(pulls[k], pulls[k]); }
  }
  @unroll for (var k = 0; k < DIM; k++) { args::store_result(row_of(element, k), Vec(sum / f32(DIM * DIM))); }
}
