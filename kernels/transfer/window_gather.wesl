// Each site sums the windows that cover it, in a fixed order.

import package::lib::space::{DIM, IVec, ivec};

const LAYERS = 1 + (DIM - 2) * (args::ACROSS - 1);

// One more than the cell's place among the occupied ones, or 0.
fn number_cell(cell: IVec) {
  let index = args::domain::cell_index(cell);
  let next = args::slots(index + 1u);
  args::set_number(select(0u, next, next != args::slots(index)));
}

// Whether a particle lies within REACH cells. Slots count the occupied cells, so two of them tell whether all between is empty.
fn is_any_between(low: IVec, high: IVec) -> bool {
  return args::slots(args::domain::cell_index(low)) != args::slots(args::domain::cell_index(high) + 1u);
}

fn mark_near(site: IVec) {
  let low = max(site - args::REACH, IVec());
  let high = min(site + args::REACH, args::domain::cells() - 1);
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
  var total = vec4f();
  for (var k = 0; k < LAYERS; k++) {
    for (var j = 0; j < args::ACROSS; j++) {
      @unroll for (var i = 0; i < args::ALONG; i++) {
        let cell = site - args::window::offset_of(i, j, k, axis);
        let number = select(0u, args::numbers(cell), args::domain::has_cell(cell));
        // Loading what may not count is cheaper than a branch around each load.
        let row = max(number, 1u) - 1u;
        let entry = ((k * args::ACROSS + j) * args::ALONG + i) * args::CHANNELS;
        @unroll for (var c = 0; c < args::CHANNELS; c++) { total[c] += select(0.0, args::sums_at(row, entry + c), number != 0u); }
      }
    }
  }
  return total;
}

fn to_cell(cell: IVec) {
  if args::near(cell) != 0u { args::set_totals(summed(cell, 0)); }
}

fn to_face(site: IVec) {
  var total = 0.0;
  if args::near(site) != 0u && args::domain::has_face(site, args::axis()) { total = summed(site, args::axis()).x; }
  args::store_totals_at(site, args::axis(), total);
}
