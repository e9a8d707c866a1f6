// Aggregation multigrid: a coarse cell is 2^DIM fine ones, and its matrix the Galerkin product, halved.
// Piecewise constant interpolation makes that product twice too stiff (Braess 1995). Since the coarse matrix is built
// from the fine one, cut cells, thin walls and odd sizes need no care.

import package::lib::space::{along, corner, DIM, IVec, Vec};

// The coarse share of a fine cell's link to its low neighbour. A ring of two cells becomes one, with no links.
fn outer_link(cell: IVec, axis: i32) -> f32 {
  let at = args::fine::wrapped(cell);
  let is_inner = args::fine::is_periodic(axis) && args::fine::cells()[axis] <= 2;
  return select(0.5 * args::fine_links_of_at(args::fine_links_row(at), axis), 0.0, is_inner);
}

fn coarsen(coarse: IVec) {
  var links = Vec();
  var diagonal = 0.0;
  var leak = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let cell = 2 * coarse + corner(k);
    let row = args::fine_links_row(cell);
    if args::fine_diagonal_of(row) != 0.0 {
      leak += 0.5 * args::fine_leak_of(row);
      @unroll for (var axis = 0; axis < DIM; axis++) {
        let link = outer_link(cell + along(axis) * corner(k)[axis], axis);
        diagonal += link;
        if corner(k)[axis] == 0 {
          links[axis] += link;
          // The last cell of an odd ring has no partner, so both its links lead out.
          if args::fine::is_periodic(axis) && cell[axis] == args::fine::cells()[axis] - 1 { diagonal += outer_link(cell + along(axis), axis); }
        }
      }
    }
  }
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(diagonal + leak);
}

fn gather_residual(coarse: IVec) {
  if args::diagonal() == 0.0 { return; }
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    sum += args::fine_of(args::fine_row(2 * coarse + corner(k)));
  }
  args::set_result(sum);
}

fn prolong(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_x(args::x() + args::coarse(cell / 2)); }
}
