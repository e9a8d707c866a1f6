import package::lib::quaternion::{rotated, turn_by};
import package::lib::space::{from_3d, to_3d};
import package::lib::random::random_vec;

fn main(vertex: u32) {
  let middle = args::moment().xyz / args::moment().w;
  let here = to_3d(args::rest() + args::displacement());
  let anywhere = mix(args::low(), args::high(), to_3d(random_vec(vertex, u32(args::seed()), 0u)));
  let arm = args::stretch() * (mix(here, anywhere, args::scramble()) - middle);
  var turn = radians(args::turn());
  @if(!DIM3) turn = vec3f(0.0, 0.0, turn.z);
  args::set_displacement(from_3d(middle + rotated(turn_by(turn), arm)) - args::rest());
}
