// Goldade's layout: where levels meet, the unknowns are the fine faces.

import package::lib::space::{along, IVec};
import package::octree::levels::coarser;
import package::octree::side::{one_face, Side, wall};

// The level of the unknowns that make up a face.
fn face_level(level: i32, site: IVec, axis: i32) -> i32 { return args::tree::finer_about(level, site, axis); }

// Component a, below or above the edge on axis b.
fn side(level: i32, edge: IVec, a: i32, b: i32, high: bool) -> Side {
  if args::tree::is_side(level, edge, b, high) { return wall(0); }
  let face = edge - along(b) * i32(!high);
  if face_level(level, face, a) > level {
    // At a T-junction the face would lie within the coarse cell, and the mean of that cell's two stands for it.
    return Side(level + 1, coarser(face, 1), coarser(face + along(a), 1), 2, false);
  }
  var found = one_face(level, face, 1);
  // A coarse value lies further along the edge. With its sibling, the fine face comes level with it.
  @if(enhanced) if face_level(level, edge - along(b) * i32(high), a) > level { found.second = face ^ (1 - along(a) - along(b)); }
  return found;
}
