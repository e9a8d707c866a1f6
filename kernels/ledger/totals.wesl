// Mass, momentum and energy, summed over whatever holds them.

import package::lib::space::{along, DIM, IVec, Vec, to_3d};

fn tally(mass: f32, position: Vec, momentum: vec3f, kinetic: f32, spin: vec3f) {
  args::reduce_scalars(vec3f(mass, kinetic, mass * dot(position, position)));
  args::reduce_momentum(momentum);
  args::reduce_angularMomentum(cross(to_3d(position), momentum) + spin);
}

fn tally_point(mass: f32, position: Vec, velocity: Vec) {
  if mass > 0.0 { tally(mass, position, mass * to_3d(velocity), 0.5 * mass * dot(velocity, velocity), vec3f()); }
}

fn of_point(row: u32) { tally_point(args::mass(), args::position(), args::velocity()); }

fn of_node(site: IVec) {
  @if(mass) let mass = args::mass(site);
  @if(!mass) let mass = args::domain::cell_volume();
  tally_point(mass, args::domain::world_from_cell(Vec(site)), args::velocity(site));
}

// Each axis's faces hold all the mass, and one part of the velocity.
fn of_faces(site: IVec) {
  let velocity = args::velocity(site);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let is_on_side = site[axis] == 0 || site[axis] == args::domain::cells()[axis];
    @if(mass) let mass = args::mass(site)[axis];
    @if(!mass) let mass = select(1.0, 0.5, is_on_side) * args::domain::cell_volume();
    if args::domain::has_face(site, axis) && mass > 0.0 {
      let moving = mass * velocity[axis];
      let momentum = moving * to_3d(Vec(along(axis)));
      tally(mass / f32(DIM), args::domain::face_centre(site, axis), momentum, 0.5 * moving * velocity[axis], vec3f());
    }
  }
}

// The diagonal of sum w r r^T for one part of the velocity. Only the linear spline's depends on the place.
fn inertia(part: i32) -> Vec {
  @if(!linear) return Vec(args::inertia());
  @if(linear) {
    let shift = args::stagger() * (1.0 - Vec(along(part)));
    let within = fract(args::linear::cell_from_world(args::position()) - shift);
    return within * (1.0 - within) * args::linear::dx() * args::linear::dx();
  }
}

// With the motion that its affine part would put on the grid (Jiang et al. 2017).
fn of_affine_particle(row: u32) {
  let affine = args::affine();
  var spin = vec3f();
  var squares = dot(args::velocity(), args::velocity());
  @unroll for (var part = 0; part < DIM; part++) {
    let slopes = transpose(affine)[part];
    let moments = inertia(part) * slopes;
    spin += cross(to_3d(moments), to_3d(Vec(along(part))));
    squares += dot(moments, slopes);
  }
  let mass = args::mass();
  tally(mass, args::position(), mass * to_3d(args::velocity()), 0.5 * mass * squares, mass * spin);
}

fn of_body(row: u32) {
  let momentum = args::impetus();
  let kinetic = 0.5 * (dot(momentum, momentum) / args::mass() + dot(args::spin(), args::turning()));
  tally(args::mass(), package::lib::space::from_3d(args::centre()), momentum, kinetic, args::spin());
}

fn of_gas(cell: IVec) {
  if args::covered() != 0u { return; }
  let mass = args::density() * args::domain::cell_volume();
  tally_point(mass, args::domain::cell_centre(cell), args::flow() / args::density());
}
