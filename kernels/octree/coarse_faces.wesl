// Wang's layout, in 2D: where levels meet, the one unknown is the coarse face.

import package::lib::space::{along, IVec};
import package::octree::levels::coarser;
import package::octree::side::{one_face, Side, wall};

// The level of the unknown that holds a face.
fn face_level(level: i32, site: IVec, axis: i32) -> i32 {
  let both = args::tree::levels_about(level, site, axis);
  return max(both.x, both.y);
}

// Component a, below or above the node on axis b.
fn side(level: i32, node: IVec, a: i32, b: i32, high: bool) -> Side {
  if args::tree::is_side(level, node, b, high) { return wall(0); }
  let face = node - along(b) * i32(!high);
  if face_level(level, face, a) == level { return one_face(level, face, 1); }
  if (node[a] & 1) == 1 { return Side(level + 1, coarser(face, 1), coarser(face + along(a), 1), 2, false); }
  if (node[b] & 1) == 0 { return one_face(level, face, 2); }
  // The node hangs in the middle of a coarse face, whose value is constant. The difference spans the next two.
  let step = along(b) * select(-1, 1, high);
  if args::tree::is_side(level, node + step, b, high) {
    if args::domain::is_no_slip(b, high) { return wall(2); }
    return one_face(level, face, 0);
  }
  return one_face(level, face + step, select(4, 3, face_level(level, face + step, a) == level));
}
