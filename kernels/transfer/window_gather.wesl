// Each site near a particle sums the windows that cover it, in a fixed order.

import package::lib::space::{DIM, IVec, ivec};

// `numbers` lies on the cells with this margin all round, so that no window needs a test of bounds.
const MARGIN = 5;

fn strides(shape: IVec) -> IVec { return ivec(1, shape.x, shape.x * shape.y); }

fn site_of(index: u32, shape: IVec) -> IVec { return IVec(i32(index)) / strides(shape) % shape; }

fn padded() -> IVec { return args::domain::cells() + 2 * MARGIN; }

// One more than the cell's place among the occupied ones, or 0.
fn number_cell(row: u32) {
  let cell = site_of(row, padded()) - MARGIN;
  if !args::domain::has_cell(cell) { return; }
  let index = args::domain::cell_index(cell);
  let next = args::slots(index + 1u);
  args::set_number(select(0u, next, next != args::slots(index)));
}

// Slots count the occupied cells, so two of them tell whether all between is empty.
fn is_any_between(low: IVec, high: IVec) -> bool {
  return args::slots(args::domain::cell_index(low)) != args::slots(args::domain::cell_index(high) + 1u);
}

// Whether a particle lies within two cells of a node, which no window outreaches.
fn mark_near(row: u32) {
  let site = site_of(row, args::domain::cells() + 1);
  let low = max(site - 2, IVec());
  let high = min(site + 2, args::domain::cells() - 1);
  for (var z = (DIM - 2) * low[DIM - 1]; z <= (DIM - 2) * high[DIM - 1]; z++) {
    if !is_any_between(ivec(low.x, low.y, z), ivec(high.x, high.y, z)) { continue; }
    for (var y = low.y; y <= high.y; y++) {
      if is_any_between(ivec(low.x, y, z), ivec(high.x, y, z)) {
        args::set_near(1u);
        return;
      }
    }
  }
}

fn summed(site: IVec, axis: i32) -> vec4f {
  let world = strides(padded());
  let first = dot(site + MARGIN - args::window::offset_of(0, 0, 0, axis), world);
  let steps = vec3i(
    dot(args::window::to_world(ivec(1, 0, 0), axis), world),
    dot(args::window::to_world(ivec(0, 1, 0), axis), world),
    dot(args::window::to_world(ivec(0, 0, 1), axis), world)
  );
  var total = vec4f();
  for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
    for (var j = 0; j < args::ACROSS; j++) {
      @unroll for (var i = 0; i < args::ALONG; i++) {
        let number = args::numbers(u32(first - dot(vec3i(i, j, k), steps)));
        let entry = ((k * args::ACROSS + j) * args::ALONG + i) * args::CHANNELS;
        if number != 0u {
          @unroll for (var c = 0; c < args::CHANNELS; c++) { total[c] += args::sums_at(number - 1u, entry + c); }
        }
      }
    }
  }
  return total;
}

fn to_cell(row: u32) {
  let cell = site_of(args::near(), args::domain::cells() + 1);
  if args::domain::has_cell(cell) { args::store_totals(cell, summed(cell, 0)); }
}

// A face at a side also takes what falls on the faces beyond it that move with it.
fn to_face(row: u32) {
  let site = site_of(args::near(), args::domain::cells() + 1);
  let axis = args::axis();
  if !args::domain::has_face(site, axis) { return; }
  var low = site;
  var high = site;
  @unroll for (var b = 0; b < DIM; b++) {
    if site[b] == 0 && !args::domain::is_no_slip(b, false) { low[b] -= 2; }
    if site[b] == args::domain::last_face(axis)[b] && !args::domain::is_no_slip(b, true) { high[b] += 2; }
  }
  var total = 0.0;
  for (var z = (DIM - 2) * low[DIM - 1]; z <= (DIM - 2) * high[DIM - 1]; z++) {
    for (var y = low.y; y <= high.y; y++) {
      for (var x = low.x; x <= high.x; x++) { total += summed(ivec(x, y, z), axis).x; }
    }
  }
  args::store_totals_at(site, axis, total);
}
