// The rows of a pressure system that lie outside the regions, without their links into them.

import package::affine::items::item_of;
import package::lib::sides::{axis_of, cell_beyond, face_on, sign_of};
import package::lib::space::{along, DIM, IVec, Vec};

// As in kernels/regions/masks.wesl.
const WHOLE = 0.9999;

fn flag(cell: IVec) {
  let row = args::diagonal_row(cell);
  let has_row = args::diagonal_of(row) != 0.0;
  if args::label() == 0u {
    args::set_flags(u32(has_row));
    return;
  }
  var open = 1.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    open = min(open, min(args::cut::open(cell, axis), args::cut::open(cell + along(axis), axis)));
  }
  if !has_row || args::leak_of(row) != 0.0 || open < WHOLE { args::exposed(); }
}

fn find_sides(cell: IVec) {
  var sides = 0u;
  var earlier = vec2u();
  var is_pinch = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let labels = vec2u(args::label(cell - along(axis)), args::label(cell + along(axis)));
    sides |= (u32(labels.x != 0u) + 2u * u32(labels.y != 0u)) << u32(2 * axis);
    is_pinch |= any((earlier.xxyy != labels.xyxy) & (min(earlier.xxyy, labels.xyxy) != vec4u()));
    earlier = select(labels, earlier, labels == vec2u());
  }
  args::set_sides(sides);
  args::set_side_count(countOneBits(sides));
  args::reduce_pinches(u32(is_pinch));
}

fn keep_rows(cell: IVec) {
  let row = args::plain_links_row(cell);
  let leak = args::plain_leak_of(row);
  var links = Vec();
  var diagonal = leak;
  var all_links = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let both = vec2f(args::plain_links_of_at(row, axis), args::plain_links_of_at(args::plain_links_row(cell + along(axis)), axis));
    let kept = select(vec2f(), both, (vec2u(args::sides() >> u32(2 * axis)) & vec2u(1u, 2u)) == vec2u());
    links[axis] = kept.x;
    diagonal += kept.x + kept.y;
    all_links += both.x + both.y;
  }
  args::set_links(links);
  args::set_leak(leak);
  // A cell with regions all round has no link left. Its diagonal is then only for smoothers.
  args::set_diagonal(select(diagonal, all_links, diagonal == 0.0));
}

fn list_sides(cell: IVec) {
  var place = args::before(args::row());
  for (var sides = args::sides(); sides != 0u && place < args::room(); sides &= sides - 1u) {
    let side = i32(firstTrailingBit(sides));
    args::store_region(place, args::label(cell_beyond(cell, side)) - 1u);
    args::store_item(place, item_of(args::row(), side));
    place++;
  }
}

// Takes the faces of regions out of the right-hand side.
fn leave_out_inflow(cell: IVec) {
  var rhs = args::plain_rhs(cell);
  for (var sides = args::sides(); sides != 0u; sides &= sides - 1u) {
    let side = i32(firstTrailingBit(sides));
    rhs += sign_of(side) * args::velocity_at(face_on(cell, side), axis_of(side));
  }
  args::set_rhs(rhs);
}
