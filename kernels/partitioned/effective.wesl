// Velocities from two poses.
import package::lib::quaternion::{rotated, unrotated};
import package::lib::space::{from_3d, to_3d};

// A difference of positions has few digits. Where the solid's own velocity explains it to within rounding, that stands.
fn rate(before: vec3f, after: vec3f, velocity: vec3f) -> vec3f {
  let dt = max(args::dt(), 1e-12);
  let moved = after - before;
  return select(moved / dt, velocity, abs(moved - dt * velocity) <= 2.4e-7 * max(abs(before), abs(after)));
}

fn of_vertex(vertex: u32) { args::set_result(from_3d(rate(to_3d(args::before()), to_3d(args::after()), to_3d(args::velocity())))); }

// As momenta in the first pose. The spin is the logarithm of the turn, by a series where that is small.
fn of_body(body: u32) {
  args::set_linear(args::mass() * rate(args::before(), args::after(), args::momentum() / args::mass()));
  let q = args::orientation();
  let change = args::turned() * select(1.0, -1.0, dot(args::turned(), q) < 0.0) - q;
  let half = q.w * change.xyz - change.w * q.xyz - cross(change.xyz, q.xyz);
  let sine = min(length(half), 1.0);
  let square = sine * sine;
  let stretch = select(asin(sine) / max(sine, 0.1), 1.0 + square * (1.0 / 6.0 + 0.075 * square), sine < 0.1);
  let spin = 2.0 * stretch * half / max(args::dt(), 1e-12);
  args::set_angular(rotated(q, args::inertia() * unrotated(q, spin)));
}
