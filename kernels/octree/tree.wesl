// A graded tree, as a pyramid of grids. A cell of level l is 2^l finest cells wide, and lengths are in finest cells.
// Siblings are all finest or none is, so `levels` holds the level of the leaf at each cell of level 1.

import package::lib::space::{along, IVec, UVec};

// The level of the leaf that holds a cell, or a lower one if the cell is split. Beyond a side the tree is mirrored.
fn level_of(level: i32, cell: IVec) -> i32 { return args::levels((cell << UVec(u32(level))) >> UVec(1u)); }

// Of the cells below and above a face.
fn levels_about(level: i32, site: IVec, axis: i32) -> vec2i { return vec2i(level_of(level, site - along(axis)), level_of(level, site)); }

fn finer_about(level: i32, site: IVec, axis: i32) -> i32 {
  let both = levels_about(level, site, axis);
  return min(both.x, both.y);
}

// Whole cells only.
fn cells(level: i32) -> IVec { return args::cells() >> UVec(u32(level)); }

// Whether the domain holds what starts at a site, and spans one cell on the axes marked with a 1.
fn holds(level: i32, site: IVec, span: IVec) -> bool { return all(site >= IVec()) && all(site + span <= cells(level)); }

fn has_face(level: i32, site: IVec, axis: i32) -> bool { return holds(level, site, 1 - along(axis)); }

// Whether a plane of faces is the domain's low or high side.
fn is_side(level: i32, site: IVec, axis: i32, high: bool) -> bool {
  return (site[axis] << u32(level)) == select(0, args::cells()[axis], high);
}

fn on_side(level: i32, site: IVec, axis: i32) -> bool { return is_side(level, site, axis, false) || is_side(level, site, axis, true); }

// The mean width of a face's two cells, as a share of a cell of its level.
fn face_depth(level: i32, site: IVec, axis: i32) -> f32 {
  let both = levels_about(level, site, axis);
  let widths = select(select(vec2f(1.0), vec2f(2.0), both > vec2(level)), vec2f(0.5), both < vec2(level));
  return 0.5 * (widths.x + widths.y);
}
