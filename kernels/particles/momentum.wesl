import package::lib::space::{DIM, IVec, Vec, planar, to_3d};

fn of_particle(particle: u32) { tally(to_3d(args::position()), to_3d(args::velocity())); }

fn of_node(site: IVec) {
  if args::mass() > 0.0 { tally(to_3d(args::domain::world_from_cell(Vec(site))), to_3d(args::velocity())); }
}

fn tally(position: vec3f, velocity: vec3f) {
  let mass = args::mass();
  var spin = cross(position - planar(args::origin()), velocity);
  var squares = dot(velocity, velocity);
  @if(affine) {
    // B = C D, and D is a multiple of the identity (Jiang 2015, equation 5.11).
    let affine = args::affine();
    @unroll for (var axis = 0; axis < DIM; axis++) {
      spin += args::inertia() * cross(vec3f(f32(axis == 0), f32(axis == 1), f32(axis == 2)), to_3d(affine[axis]));
      squares += args::inertia() * dot(affine[axis], affine[axis]);
    }
  }
  args::reduce_total(vec3f(mass, 0.5 * mass * squares, -mass * dot(planar(args::gravity()), position)));
  args::reduce_linear(mass * velocity);
  args::reduce_angular(mass * spin);
}
