import package::lib::shares::share_inside;
import package::lib::space::{along, DIM, IVec, Vec};

fn main(site: IVec) {
  let phi = args::phi(args::domain::wrapped(site));
  var density = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let share = share_inside(phi, args::phi(args::domain::wrapped(site - along(axis))));
    density[axis] = share * args::second() + (1.0 - share) * args::first();
  }
  args::set_density(density);
}
