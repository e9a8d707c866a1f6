// The liquid's velocity on the corners of its boxes.
import package::lib::space::{DIM, from_3d, in_cube, IVec, to_3d};

// Momentum, and then mass.
fn deposit_at(centre: IVec) -> vec4f {
  var sum = args::mass(centre) * vec4f(to_3d(args::velocity(centre)), 1.0);
  @if(point_mass) {
    let more = args::point_mass(centre);
    if more > 0.0 { sum += more * vec4f(to_3d(args::point_velocity(centre)), 1.0); }
  }
  return sum;
}

fn main(centre: IVec) {
  if args::lumped() == 0.0 { return; }
  var sum = deposit_at(centre);
  if sum.w == 0.0 {
    for (var n = 0; n < 9 + 18 * (DIM - 2); n++) { sum += deposit_at(centre - 1 + in_cube(n, 3)); }
  }
  args::set_result(from_3d(sum.xyz) / max(sum.w, 1e-30));
  args::set_valid((1u << u32(DIM)) - 1u);
}
