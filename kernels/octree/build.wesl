// Builds a graded tree from the bottom up. `merged` marks the cells of a level that are a leaf, or lie within one.

import package::lib::space::{corner, DIM, in_cube, IVec};
import package::octree::levels::{coarser, finer};

// The liquid ends at an open side, so the cells there hold its surface.
fn may_merge(cell: IVec) -> bool {
  var is_free = args::domain::has_cell(cell) && args::mask(cell) <= 0.0;
  @unroll for (var a = 0; a < DIM; a++) {
    is_free &= !(cell[a] == 0 && args::domain::is_open(a, false));
    is_free &= !(cell[a] == args::domain::cells()[a] - 1 && args::domain::is_open(a, true));
  }
  return is_free;
}

fn merge_finest(cell: IVec) {
  var is_merged = true;
  for (var k = 0; k < 1 << DIM && is_merged; k++) { is_merged = may_merge(2 * cell + corner(k)); }
  args::set_merged(u32(is_merged));
}

// Siblings merge if neither they nor their neighbours are split.
fn merge(cell: IVec) {
  var is_merged = all(finer(cell + 1, args::level()) <= args::domain::cells());
  for (var k = 0; k < 1 << u32(2 * DIM) && is_merged; k++) {
    let offset = in_cube(k, 4) - 1;
    let beyond = dot(IVec(offset != clamp(offset, IVec(), IVec(1))), IVec(1));
    if beyond <= 1 || args::corners { is_merged = args::below(2 * cell + offset) != 0u; }
  }
  args::set_merged(u32(is_merged));
}

fn raise(cell: IVec) { args::set_levels(args::levels() + i32(args::merged(coarser(cell, args::level() - 1)))); }

// Each leaf keeps its level, which is that much finer on the finer grid.
fn split(cell: IVec) { args::set_levels(args::before(coarser(cell, args::splits()))); }

fn show_level(cell: IVec) { args::set_result(f32(args::tree::level_of(0, cell))); }

// The whole part tells the level. The fraction tells a leaf from its neighbours, by the parity of its place.
fn show_leaf(cell: IVec) {
  let level = args::tree::level_of(0, cell);
  var is_shown = true;
  @if(liquid) is_shown = level > 0 || args::liquid(cell) < 0.0;
  let parity = dot(coarser(cell, level), IVec(1)) & 1;
  args::set_result(select(0.0, f32(level + 1) + 0.25 * f32(parity), is_shown));
}
