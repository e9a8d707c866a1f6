// One coarse pressure stands for all the unknowns of 2^DIM boxes: a pressure that is the same in each pushes nothing.
import package::lib::blocks::{ABSENT, SIDE};
import package::lib::space::{along, corner, DIM, IVec, ivec, Vec};

// The boxes of a coarse cell lie in one block.
fn step_to(k: i32) -> u32 { return u32(dot(corner(k), ivec(1, SIDE, SIDE * SIDE))); }

fn sum_of(cell: IVec) -> f32 {
  var sum = 0.0;
  let row = args::liquid_row(2 * cell);
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    sum += args::liquid_of(row + step_to(k));
    @if(wall) {
      let slot = args::slots_of(row + step_to(k));
      if slot != 0u { sum += args::wall(slot - 1u); }
    }
  }
  let solid = args::ghost_row(2 * cell);
  if solid < ABSENT {
    @if(contact) let touching = args::contact_row(2 * cell);
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      sum += args::ghost_of(solid + step_to(k));
      @if(contact) sum += args::contact_of(touching + step_to(k));
    }
  }
  return sum;
}

fn gather_residual(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_result(sum_of(cell)); }
}

// Volume over density.
fn mobility(box: IVec) -> f32 {
  let solid = args::solid_volume(box);
  return args::liquid_volume(box) / args::density() + solid * solid / max(args::solid_mass(box), 1e-30);
}

// The links of a plain Poisson matrix, halved as in solver/multigrid.wesl.
fn link(cell: IVec) {
  var links = Vec();
  var present = 0.0;
  for (var k = 0; k < 1 << DIM; k++) {
    let box = 2 * cell + corner(k);
    let here = mobility(box);
    if here == 0.0 { continue; }
    present = 1.0;
    @unroll for (var axis = 0; axis < DIM; axis++) {
      if (corner(k)[axis] == 0) & (cell[axis] > 0) { links[axis] += min(here, mobility(box - along(axis))); }
    }
  }
  args::set_links(0.5 * links / (args::dx() * args::dx()));
  args::set_present(present);
}

// The vectors here are the fine matrix's row sums, which know its free surfaces and the give of the ghost.
fn leak(cell: IVec) {
  if args::present() == 0.0 { return; }
  let leak = 0.5 * max(sum_of(cell), 0.0);
  var diagonal = leak;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    diagonal += args::links_of_at(args::row(), axis) + args::links_of_at(args::links_row(cell + along(axis)), axis);
  }
  // A drop that the cell holds alone is left to the fine level: its row sums may be all rounding.
  if diagonal == leak { return; }
  args::set_leak(leak);
  args::set_diagonal(diagonal);
}

fn add_at(box: IVec) {
  if args::diagonal() != 0.0 { args::set_x(args::x() + args::weight() * args::coarse(box / 2)); }
}

fn add_on_wall(row: u32) { add_at(IVec(args::box())); }
