// A symmetric matrix that links each cell to its axis neighbours. `links` holds the weight towards the low neighbour
// on each axis; `leak` is what the diagonal has beyond the links' sum. A zero diagonal marks a cell with no unknown.

import package::lib::space::{along, DIM, IVec, Vec};

fn link_above(cell: IVec, axis: i32) -> f32 {
  let above = cell + along(axis);
  return select(0.0, args::links_at(above, axis), above[axis] < args::links_shape()[axis]);
}

// As differences, which keeps the digits of a large, smooth solution, and maps constants exactly to zero.
fn row_times_x(cell: IVec) -> f32 {
  let x = args::x(cell);
  var sum = args::leak() * x;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    sum += args::links_at(cell, axis) * (x - args::x(cell - along(axis)));
    sum += link_above(cell, axis) * (x - args::x(cell + along(axis)));
  }
  return sum;
}

fn multiply(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(row_times_x(cell)); }
}

fn residual(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(args::rhs() - row_times_x(cell)); }
}

fn colour_of(cell: IVec) -> i32 { return dot(cell, IVec(1)) & 1; }

// The first half sweep from a zero guess.
fn relax_from_zero(cell: IVec) {
  if colour_of(cell) != args::colour() { return; }
  let diagonal = args::diagonal();
  if diagonal != 0.0 { args::set_x(args::relaxation() * args::rhs() / diagonal); }
}

// Gauss-Seidel on the cells of one colour. `pair` counts pairs of cells along x.
fn relax(pair: IVec) {
  var cell = pair;
  cell.x *= 2;
  cell.x += colour_of(cell) ^ args::colour();
  if cell.x >= args::diagonal_shape().x { return; }
  let diagonal = args::diagonal(cell);
  if diagonal == 0.0 { return; }
  var sum = args::rhs(cell);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    sum += args::links_at(cell, axis) * args::x(cell - along(axis)) + link_above(cell, axis) * args::x(cell + along(axis));
  }
  args::store_x(cell, mix(args::x(cell), sum / diagonal, args::relaxation()));
}
