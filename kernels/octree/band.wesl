// The cells that must stay fine: those near or in air, solids and the domain's sides.

import package::lib::space::{DIM, in_cube, IVec, largest, nearest_site, unit_or_zero, Vec};

// In cells. A level set is a distance only near its surface, so a wider band looks about itself for the rest.
const TRUSTED = 2.5;

fn is_shallow(cell: IVec, width: f32) -> bool {
  let limit = -min(width, TRUSTED) * args::domain::dx();
  var is_near = args::liquid(cell) >= limit;
  for (var k = 0; k < select(9, 27, DIM == 3) && width > TRUSTED && !is_near; k++) {
    is_near = args::liquid(cell + nearest_site((width - TRUSTED) * unit_or_zero(Vec(in_cube(k, 3) - 1)))) >= limit;
  }
  return is_near;
}

fn main(cell: IVec) {
  let width = max(args::width(), args::least());
  let centre = Vec(cell) + 0.5;
  var is_fine = -largest(-min(centre, Vec(args::domain::cells()) - centre)) <= width;
  @if(keep) is_fine |= args::keep(cell) > 0.0;
  @if(liquid) is_fine = is_fine || is_shallow(cell, width);
  @if(collider) is_fine = is_fine || args::collider::distance_to(args::domain::cell_centre(cell)) <= width * args::domain::dx();
  args::set_mask(f32(is_fine));
}
