// A tracer has gone from `start` to `position`. This adds the particle's slip past it, which is exact where the flow
// along that path changes at a steady rate.

import package::lib::space::from_3d;

// e^-z, and its first two means: (1 - e^-z) / z and (z - 1 + e^-z) / z^2. The series avoids their cancellation.
fn decay(z: f32) -> vec3f {
  let kept = exp(-z);
  if z < 0.1 {
    let second = 0.5 - z / 6.0 * (1.0 - z / 4.0 * (1.0 - z / 5.0));
    return vec3f(kept, 1.0 - z * second, second);
  }
  let first = (1.0 - kept) / z;
  return vec3f(kept, first, (1.0 - first) / z);
}

fn main(particle: u32) {
  let dt = args::dt();
  let before = args::flow::at(args::start());
  let after = args::flow::at(args::position());
  let slip = args::velocity() - before;
  let kick = from_3d(args::gravity()) * dt - (after - before);
  let share = decay(dt / max(args::response(), 1e-12));
  args::set_position(args::domain::wrapped_position(args::position() + dt * (share.y * slip + share.z * kick)));
  args::set_velocity(after + share.x * slip + share.y * kick);
}
