// One-sided barycentric interpolation P, and restriction R = P^T / 2^DIM.

import package::lib::space::{along, corner, DIM, IVec, UVec};
import package::separating::sides::{KEPT, LINKED, outer_sides, UNKNOWN, weights_of};

// The stencil does not say which side leaks, so a cell at the surface takes every side with no link for air.
fn read_sides(cell: IVec) {
  if args::diagonal() == 0.0 { return; }
  let row = args::row();
  var linked = 0u;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let ahead = args::links_rows_beside(cell, row, axis).y;
    linked |= (u32(args::links_of_at(row, axis) != 0.0) + 2u * u32(args::links_of_at(ahead, axis) != 0.0)) << u32(2 * axis);
  }
  args::set_sides(UNKNOWN | (linked * LINKED) | (select(linked, 63u, args::leak() > 0.0) * KEPT));
}

// A coarse cell is an unknown, or separating, if any child is.
fn merge_children(coarse: IVec) {
  var merged = 0u;
  var separating = 0u;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let row = args::fine_row(2 * coarse + corner(k));
    let sides = args::fine_of(row);
    let linked = sides & outer_sides(corner(k));
    let airy = (sides / KEPT) & ~sides & 63u;
    merged |= (sides & UNKNOWN) | (linked * LINKED) | ((linked | airy) * KEPT);
    @if(fine_separating) separating |= args::fine_separating_of(row);
  }
  args::set_sides(merged);
  @if(fine_separating) args::set_separating(separating);
}

// Gathers from the children, and from the cells just outside them. Two vectors share one reading of the weights.
fn gather(coarse: IVec) {
  if args::coarse_sides() == 0u { return; }
  let window = args::sides_window(2 * coarse - 1);
  var sums = vec2f();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    @unroll for (var place = 0; place < DIM + 1; place++) {
      let offset = corner(k) + along(place - 1) * (2 * corner(k) - 1);
      let row = args::sides_row_in(window, offset + 1);
      let weight = weights_of(args::sides_of(row), offset, args::rescale)[place];
      sums.x += weight * args::first_of(row);
      @if(second) sums.y += weight * args::second_of(row);
    }
  }
  args::set_coarse_first(sums.x / f32(1 << u32(DIM)));
  @if(second) args::set_coarse_second(sums.y / f32(1 << u32(DIM)));
}

fn interpolate(cell: IVec) {
  let sides = args::sides();
  if sides == 0u { return; }
  let weights = weights_of(sides, cell, args::rescale);
  let parent = cell >> UVec(1u);
  let row = args::coarse_row(parent);
  var sum = weights[0] * args::coarse_of(row);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let beside = args::coarse_rows_beside(parent, row, axis);
    sum += weights[axis + 1] * args::coarse_of(select(beside.x, beside.y, (cell[axis] & 1) == 1));
  }
  args::set_x(args::x() + sum);
}
