import package::lib::space::{along, corner, DIM, IVec, Vec};
import package::sediment::kinds::{AIR, FLUID, SOLID};

// The floor on theta bounds the matrix's entries.
const LEAST_THETA = 0.01;

fn is_solid(cell: IVec) -> bool {
  @if(solid) return args::solid::distance_to(args::domain::cell_centre(cell)) < 0.0;
  @if(!solid) return false;
}

fn is_surrounded(cell: IVec) -> bool {
  var least = 0.0;
  @if(mass) {
    let window = args::mass_window(cell);
    least = 1.0;
    @unroll for (var k = 0; k < 1 << DIM; k++) { least = min(least, args::mass_in(window, corner(k))); }
  }
  return least > 0.0;
}

fn of_cell(cell: IVec) {
  if !args::domain::has_cell(cell) { return; }
  var kind = FLUID;
  @if(contents) if args::contents::is_empty(cell) { kind = select(AIR, FLUID, is_surrounded(cell)); }
  args::set_kind(select(kind, SOLID, is_solid(cell)));
}

fn is_fluid(cell: IVec) -> bool { return args::kinds_of(args::kinds_row(cell)) == FLUID; }

fn of_faces(site: IVec) {
  let is_above = is_fluid(site);
  var theta = Vec();
  var velocity = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    let below = site - along(axis);
    let is_below = is_fluid(below);
    if is_above == is_below {
      theta[axis] = f32(is_above);
      continue;
    }
    if args::domain::is_wall(site, axis) { continue; }
    // Asked afresh, since the cell may lie in no block.
    let other = select(below, site, is_below);
    if args::domain::has_cell(other) & is_solid(other) {
      @if(solid) velocity[axis] = args::solid::velocity(args::domain::face_centre(site, axis))[axis];
      continue;
    }
    @if(contents) theta[axis] = clamp(args::contents::reach(select(site, below, is_below), axis, is_below), LEAST_THETA, 1.0);
    @if(!contents) theta[axis] = 0.5;
  }
  args::set_theta(theta);
  args::set_velocity(velocity);
}
