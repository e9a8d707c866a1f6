import package::lib::space::{along, DIM, IVec, Vec};

// The share of the way between two values that is negative.
fn share_inside(a: f32, b: f32) -> f32 {
  if (a < 0.0) == (b < 0.0) { return f32(a < 0.0); }
  return -min(a, b) / abs(a - b);
}

fn main(site: IVec) {
  let phi = args::phi(args::domain::wrapped(site));
  var density = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let share = share_inside(phi, args::phi(args::domain::wrapped(site - along(axis))));
    density[axis] = share * args::second() + (1.0 - share) * args::first();
  }
  args::set_density(density);
}
