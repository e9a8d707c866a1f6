import package::lib::quaternion::rotated;
import package::rigid::pose::spin_of;

// A corner of a rigid body's triangles, where it is now.
fn main(row: u32) {
  let body = u32(args::facet().w);
  let turn = args::orientation(body);
  let arm = rotated(turn, args::facet().xyz);
  let mass = args::mass(body);
  let spin = spin_of(turn, args::mobility(body), args::angular_momentum(body) / mass);
  args::set_position(args::centre(body) + arm);
  args::set_velocity(args::momentum(body) / mass + cross(spin, arm));
  args::set_body(body);
}
