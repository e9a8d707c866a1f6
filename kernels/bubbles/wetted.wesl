// Finds the faces between the liquid and bubbles.

import package::lib::sides::{cell_beyond, face_on, sign_of};
import package::lib::space::{DIM, IVec};

// What a side adds to the cell's leak, as in kernels/liquid/pressure.wesl.
fn weight_of(cell: IVec, side: i32) -> f32 {
  let other = args::cut::phi(cell_beyond(cell, side));
  if other < 0.0 { return 0.0; }
  return args::cut::open(face_on(cell, side), side / 2) / args::cut::theta(args::cut::phi(cell), other);
}

fn count_faces(cell: IVec) {
  if args::leak() == 0.0 { return; }
  var count = 0u;
  var to_ambient = 0.0;
  for (var side = 0; side < 2 * DIM; side++) {
    let weight = weight_of(cell, side);
    if weight > 0.0 && args::air::bubble_at(cell_beyond(cell, side)) != 0u { count++; } else { to_ambient += weight; }
  }
  args::set_count(count);
  args::set_to_ambient(to_ambient);
}

fn list_faces(cell: IVec) {
  if args::count() == 0u { return; }
  var face = args::first(args::row());
  for (var side = 0; side < 2 * DIM; side++) {
    let weight = weight_of(cell, side);
    let label = args::air::bubble_at(cell_beyond(cell, side));
    if weight == 0.0 || label == 0u || face >= args::room() { continue; }
    let at = face_on(cell, side);
    args::store_cell(face, args::row());
    args::store_bubble(face, label - 1u);
    args::store_weight(face, weight);
    args::store_inflow(face, sign_of(side) * args::cut::open(at, side / 2) * args::velocity_at(at, side / 2));
    face++;
  }
}

// Towards a bubble's diagonal, its right-hand side and its count of faces.
fn sum_piece(piece: u32) {
  var totals = vec3f();
  for (var k = args::piece::first(); k < args::piece::end(); k++) {
    let face = args::piece::item(k);
    totals += vec3f(args::weight(face), args::inflow(face), 1.0);
  }
  args::set_totals(totals);
}
