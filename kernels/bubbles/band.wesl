// A band of the liquid's matrix. `reach` falls by one with each link from a bubble, to 1 on the rim and 0 beyond.
// A slot is a row of the band, and its source is the liquid's row.

import package::lib::space::{DIM, IVec};

// Where a cell's entry is.
const NO_UNKNOWN = 0u;
const BEYOND_BAND = 1u;
const FIRST_SLOT = 2u;

fn start(cell: IVec) {
  if args::first(args::row() + 1u) > args::first(args::row()) { args::set_reach(args::width() + 1u); }
}

fn widen(cell: IVec) {
  let row = args::row();
  var reach = args::given_of(row) + 1u;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let beside = args::given_rows_beside(cell, row, axis);
    let low = args::given_of(beside.x);
    let high = args::given_of(beside.y);
    if low > reach && args::links_of_at(row, axis) > 0.0 { reach = low; }
    if high > reach && args::links_of_at(beside.y, axis) > 0.0 { reach = high; }
  }
  args::set_reach(reach - 1u);
}

fn copy_row(cell: IVec) {
  let row = args::row();
  let reach = args::given_of(row);
  args::set_places(select(NO_UNKNOWN, BEYOND_BAND, args::given_diagonal() != 0.0));
  if reach == 0u || args::slots(row) >= args::room() { return; }
  let slot = args::slots(row);
  args::set_places(FIRST_SLOT + slot);
  args::store_source(slot, row);
  args::store_cycled_source(slot, args::cycled_row(cell));
  args::store_diagonal(slot, args::given_diagonal());
  args::store_inverse(slot, select(0.0, 1.0 / args::given_diagonal(), reach > 1u));
}

// Apart from `copy_row`, which would else write more arrays than WebGPU's default limit lets a kernel bind.
fn copy_links(cell: IVec) {
  let row = args::row();
  if args::given_of(row) == 0u || args::slots(row) >= args::room() { return; }
  let slot = args::slots(row);
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = args::given_rows_beside(cell, row, side / 2)[side & 1];
    let is_in = args::given_of(other) != 0u;
    args::store_neighbours_at(slot, side, f32(args::slots(select(row, other, is_in))));
    args::store_weights_at(slot, side, select(0.0, args::links_of_at(select(row, other, (side & 1) == 1), side / 2), is_in));
  }
}

fn find_faces(slot: u32) {
  args::set_first(args::firsts(args::source()));
  args::set_end(min(args::firsts(args::source() + 1u), args::count()));
}

fn find_slot(face: u32) { args::set_slot(args::slots(args::source())); }

fn gather(slot: u32) { args::set_value(args::cells_of(args::source())); }

fn overlay(cell: IVec) {
  let place = args::places(cell);
  args::set_value(select(0.0, args::cells(cell), place == BEYOND_BAND));
  if place >= FIRST_SLOT { args::set_value(args::band(place - FIRST_SLOT)); }
}

fn residual(slot: u32) {
  var sum = args::rhs() - args::diagonal() * args::cells(slot);
  @unroll for (var side = 0; side < 2 * DIM; side++) { sum += args::weights_at(side) * args::cells(u32(args::neighbours_at(side))); }
  for (var face = args::first(); face < args::end(); face++) { sum += args::face_weight(face) * args::bubbles(args::face_bubble(face)); }
  args::set_result(sum);
}
