// A symmetric matrix that links each cell to its axis neighbours. `links` holds the weight towards the low neighbour
// on each axis; `leak` is what the diagonal has beyond the links' sum. A zero diagonal marks a cell with no unknown.
// Along a periodic axis, the first cell's low neighbour is the last.

import package::lib::space::{along, DIM, IVec};

fn rows_beside(cell: IVec, row: u32, axis: i32) -> vec2u {
  if !args::domain::is_periodic(axis) { return args::x_rows_beside(cell, row, axis); }
  return vec2u(args::x_row(args::domain::wrapped(cell - along(axis))), args::x_row(args::domain::wrapped(cell + along(axis))));
}

// As differences, which keeps the digits of a large, smooth solution, and maps constants exactly to zero.
fn row_times_x(cell: IVec) -> f32 {
  let row = args::row();
  let x = args::x_of(row);
  var sum = args::leak() * x;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let beside = rows_beside(cell, row, axis);
    sum += args::links_of_at(row, axis) * (x - args::x_of(beside.x));
    sum += args::links_of_at(beside.y, axis) * (x - args::x_of(beside.y));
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

// Gauss-Seidel on the cells of one colour.
@if(!three_colours)
fn relax(thread: args::cells::Thread) {
  let cell = args::cells::cell_of(thread);
  // Threads run through the blocks in order, which saves looking the cell up.
  @if(in_blocks) relax_at(cell, ((thread >> 5u) << 6u) + package::lib::blocks::place_in_block(cell));
  @if(!in_blocks) relax_at(cell, args::x_row(cell));
}

@if(three_colours)
fn relax(cell: IVec) {
  if colour_of(cell) == args::colour() { relax_at(cell, args::x_row(cell)); }
}

fn relax_at(cell: IVec, row: u32) {
  let diagonal = args::diagonal_of(row);
  if diagonal == 0.0 { return; }
  var sum = args::rhs_of(row);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let beside = rows_beside(cell, row, axis);
    sum += args::links_of_at(row, axis) * args::x_of(beside.x) + args::links_of_at(beside.y, axis) * args::x_of(beside.y);
  }
  args::store_x_of(row, mix(args::x_of(row), sum / diagonal, args::relaxation()));
}
