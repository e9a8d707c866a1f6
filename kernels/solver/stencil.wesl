// A symmetric matrix that links each cell to its axis neighbours. `links` holds the weight towards the low neighbour
// on each axis; `leak` is what the diagonal has beyond the links' sum. A zero diagonal marks a cell with no unknown.
// Along a periodic axis, the first cell's low neighbour is the last.

import package::lib::space::{along, DIM, IVec, Vec};

fn beside(cell: IVec, axis: i32, step: i32) -> IVec { return args::domain::wrapped(cell + step * along(axis)); }

fn link_above(cell: IVec, axis: i32) -> f32 {
  let above = beside(cell, axis, 1);
  return select(0.0, args::links_at(above, axis), above[axis] < args::links_shape()[axis]);
}

// As differences, which keeps the digits of a large, smooth solution, and maps constants exactly to zero.
fn row_times_x(cell: IVec) -> f32 {
  let x = args::x(cell);
  var sum = args::leak() * x;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    sum += args::links_at(cell, axis) * (x - args::x(beside(cell, axis, -1)));
    sum += link_above(cell, axis) * (x - args::x(beside(cell, axis, 1)));
  }
  return sum;
}

fn multiply(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(row_times_x(cell)); }
}

fn residual(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(args::rhs() - row_times_x(cell)); }
}

@if(!three_colours)
fn colour_of(cell: IVec) -> i32 { return dot(cell, IVec(1)) & 1; }

// An odd ring has no two-colouring. Its last cell counts 2, so that neighbours still differ, modulo 3.
@if(three_colours)
fn colour_of(cell: IVec) -> i32 {
  let is_last_of_odd = (cell == args::domain::cells() - 1) & ((cell & IVec(1)) == IVec());
  return dot(select(cell & IVec(1), IVec(2), is_last_of_odd), IVec(1)) % 3;
}

// The first half sweep from a zero guess.
fn relax_from_zero(cell: IVec) {
  if colour_of(cell) != args::colour() { return; }
  let diagonal = args::diagonal();
  if diagonal != 0.0 { args::set_x(args::relaxation() * args::rhs() / diagonal); }
}

// Gauss-Seidel on the cells of one colour. `pair` counts pairs of cells along x; with three colours, cells.
fn relax(pair: IVec) {
  var cell = pair;
  @if(three_colours) if colour_of(cell) != args::colour() { return; }
  @if(!three_colours) {
    cell.x *= 2;
    cell.x += colour_of(cell) ^ args::colour();
  }
  if cell.x >= args::diagonal_shape().x { return; }
  let diagonal = args::diagonal(cell);
  if diagonal == 0.0 { return; }
  var sum = args::rhs(cell);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    sum += args::links_at(cell, axis) * args::x(beside(cell, axis, -1)) + link_above(cell, axis) * args::x(beside(cell, axis, 1));
  }
  args::store_x(cell, mix(args::x(cell), sum / diagonal, args::relaxation()));
}
