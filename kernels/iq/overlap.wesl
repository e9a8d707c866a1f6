// The impulse that the solve gave to the liquid of a solid particle's interface point.
import package::lib::space::{corner, corner_weight, DIM, IVec, Vec};

fn main(particle: u32) {
  if args::mass() == 0.0 { return; }
  let at = args::domain::cell_from_world(args::position());
  var change = Vec();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let centre = IVec(floor(at)) + corner(k);
    change += corner_weight(k, fract(at)) * (args::after(centre) - args::before(centre));
  }
  args::set_impulse(args::share() * args::mass() * change);
}
