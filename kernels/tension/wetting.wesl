// Turns the tension of samples that lie on one solid, or else on the domain's sides, into that of a wet surface.

import package::lib::space::{along, DIM, unit_or_zero, Vec};

// In cells. A mesh closes this near to solids and to the sides.
const SKIN = 0.03;
// The cosine of the widest angle at which a surface still lies along a solid.
const FACING = 0.8;

fn faces(normal: Vec) -> bool { return dot(unit_or_zero(args::area()), normal) < -FACING; }

fn wet_by(share: f32) {
  args::set_tension(share * args::tension());
  args::set_wet(1.0);
}

fn main(sample: u32) {
  if args::wet() > 0.0 { return; }
  let share = -cos(radians(clamp(args::angle(), 0.0, 180.0)));
  @if(solid) {
    let dx = args::domain::dx();
    let gap = args::solid::distance_to(args::position()) / dx;
    if gap < SKIN || (gap < args::reach() && faces(args::solid::normal(args::position(), 0.05 * dx))) { wet_by(share); }
  }
  @if(!solid) {
    let at = args::domain::cell_from_world(args::position());
    for (var side = 0; side < 2 * DIM; side++) {
      let axis = side / 2;
      let high = side % 2 == 1;
      let gap = select(at[axis], f32(args::domain::cells()[axis]) - at[axis], high);
      let is_wall = args::domain::is_closed(axis, high);
      if gap < SKIN || (is_wall && gap < args::reach() && faces(Vec(along(axis)) * select(1.0, -1.0, high))) {
        // At an open side the liquid goes on, and has no surface.
        wet_by(select(0.0, share, is_wall));
        return;
      }
    }
  }
}
