import package::lib::space::planar;

// Turns about x, then y, then z. A shape may serve both dimensions, so the 2D pose, about z alone, is made too.
fn pose() {
  let turns = args::rotate() / 360.0;
  let c = cos(radians(360.0) * (turns - round(turns)));
  let s = sin(radians(360.0) * (turns - round(turns)));
  let about_x = mat3x3f(1.0, 0.0, 0.0, 0.0, c.x, s.x, 0.0, -s.x, c.x);
  let about_y = mat3x3f(c.y, 0.0, -s.y, 0.0, 1.0, 0.0, s.y, 0.0, c.y);
  let about_z = mat3x3f(c.z, s.z, 0.0, -s.z, c.z, 0.0, 0.0, 0.0, 1.0);
  let rates = radians(args::rotate_rate());
  args::set_rotation(about_z * about_y * about_x);
  args::set_spin(vec3f(0.0, 0.0, rates.z) + about_z * (vec3f(0.0, rates.y, 0.0) + about_y * vec3f(rates.x, 0.0, 0.0)));
  args::set_flat_rotation(about_z);
  args::set_flat_spin(vec3f(0.0, 0.0, rates.z));
}

@if(DIM3) fn world_from_local() -> mat3x3f { return args::rotation(); }
@if(DIM3) fn spin() -> vec3f { return args::spin(); }
@if(!DIM3) fn world_from_local() -> mat3x3f { return args::flat_rotation(); }
@if(!DIM3) fn spin() -> vec3f { return args::flat_spin(); }

fn arm(point: vec3f) -> vec3f { return planar(point - args::translate() - args::pivot()); }

fn local(point: vec3f) -> vec3f { return planar(args::pivot()) + (arm(point) * world_from_local()) / args::scale(); }

fn distance_to(point: vec3f) -> f32 { return args::scale() * args::shape::distance_to(local(point)); }

fn velocity(point: vec3f) -> vec3f {
  let carried = args::translate_rate() + cross(spin(), arm(point)) + arm(point) * args::scale_rate() / args::scale();
  return carried + args::scale() * (world_from_local() * args::shape::velocity(local(point)));
}
