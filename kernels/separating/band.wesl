// A symmetric matrix that links each cell to those at `args::offsets::LIST` behind it, and so to those as far ahead.
// The first DIM offsets are the axes, which makes the pressure stencil the narrowest such band.

import package::lib::space::{along, DIM, IVec};

// The sum of link * (x there - `datum`) over a cell's neighbours.
fn pull(cell: IVec, row: u32, datum: f32) -> f32 {
  var sum = 0.0;
  @if(!wide) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      let beside = args::x_rows_beside(cell, row, axis);
      sum += args::links::at(cell, row, axis) * (args::x_of(beside.x) - datum);
      sum += args::links::at(cell + along(axis), beside.y, axis) * (args::x_of(beside.y) - datum);
    }
  }
  @if(wide) {
    let window = args::x_window(cell - 2);
    @unroll for (var k = 0; k < args::LINKS; k++) {
      const offset = args::offsets::LIST[k];
      let ahead = args::x_row_in(window, 2 + offset);
      sum = fma(args::links::at(cell, row, k), args::x_of(args::x_row_in(window, 2 - offset)), sum);
      sum = fma(args::links::at(cell + offset, ahead, k), args::x_of(ahead), sum);
    }
  }
  return sum;
}

// A row of A x. The pressure stencil takes differences, which keep the digits of a large, smooth solution.
fn row_times_x(cell: IVec, row: u32, diagonal: f32, x: f32) -> f32 {
  @if(leak) return args::leak_of(row) * x - pull(cell, row, x);
  @if(!leak) return diagonal * x - pull(cell, row, 0.0);
}

fn multiply(cell: IVec) {
  let diagonal = args::diagonal();
  if diagonal != 0.0 { args::set_result(row_times_x(cell, args::row(), diagonal, args::x_of(args::row()))); }
}

// The share of A_ii x that N weighs against w. On coarse levels a half takes a third fewer cycles than a whole on large
// grids, and a tenth diverges.
const BOUND_SHARE = select(1.0, 0.5, args::wide);

// w = A x - rhs, and on separating rows the lesser of w and x. Scaled by the diagonal, x is of w's size on every level.
fn complementarity(cell: IVec, diagonal: f32, x: f32) -> f32 {
  let w = row_times_x(cell, args::row(), diagonal, x) - args::rhs();
  let bound = BOUND_SHARE * diagonal * x;
  @if(separating) if bound < w { if args::separating_of(args::row()) != 0u { return bound; } }
  return w;
}

fn evaluate(cell: IVec) {
  let diagonal = args::diagonal();
  if diagonal != 0.0 { args::set_result(complementarity(cell, diagonal, args::x_of(args::row()))); }
}

// The largest |N| and the largest |A_ii x|. Bits order sizes as floats do, but with NaN on top.
fn measure(cell: IVec) {
  let diagonal = args::diagonal();
  if diagonal == 0.0 { return; }
  let x = args::x_of(args::row());
  args::reduce_largest(bitcast<u32>(complementarity(cell, diagonal, x)) & 0x7fffffffu);
  args::reduce_load(diagonal * abs(x));
}

// A row changes sides only for a gain above `margin`, so that rounding cannot make the policy flicker.
fn choose_policy(cell: IVec) {
  let diagonal = args::diagonal();
  if diagonal == 0.0 || args::separating_of(args::row()) == 0u { return; }
  var before = false;
  @if(previous) before = args::previous(cell) != 0.0;
  var separates = before;
  @if(x) {
    let x = args::x_of(args::row());
    @if(!by_sign) let gain = row_times_x(cell, args::row(), diagonal, x) - args::rhs() - diagonal * x;
    @if(by_sign) let gain = -diagonal * x;
    separates = select(gain > 0.0, before, abs(gain) <= args::margin());
  }
  args::set_policy(f32(separates));
  args::reduce_changed(f32(separates != before));
}

// Projected Gauss-Seidel for N(x) = f, on the cells of one colour. With no `rhs`, it is plain Gauss-Seidel for A x = f.
fn relax(thread: args::colour::Thread) {
  let cell = args::colour::cell_of(thread);
  let row = args::x_row(cell);
  let diagonal = args::diagonal_of(row);
  if diagonal == 0.0 { return; }
  var f = 0.0;
  @if(f) f = args::f_of(row);
  var x = args::x_of(row);
  var residual = f - row_times_x(cell, row, diagonal, x);
  @if(rhs) residual += args::rhs_of(row);
  x += args::relaxation() * residual / diagonal;
  @if(separating) if BOUND_SHARE * diagonal * x < f { if args::separating_of(row) != 0u { x = f / (BOUND_SHARE * diagonal); } }
  args::store_x_of(row, x);
}
