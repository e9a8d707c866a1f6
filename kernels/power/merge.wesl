// Merges the particles in each of a set of random balls, one to a cube of a lattice.

import package::lib::ball::ball_volume;
import package::lib::random::random_vec;
import package::lib::space::{index_in, IVec, Vec};

// A particle in no ball gets a key of its own, after those of the cubes.
fn find_ball(particle: u32) {
  let seed = u32(args::seed());
  let point = (args::position() - args::origin()) / (2.0 * args::radius()) + random_vec(0u, seed, args::level());
  let shape = args::shape();
  let cube = clamp(IVec(floor(point)), IVec(), shape - 1);
  let index = index_in(shape, cube);
  let size = mix(0.75, 1.0, random_vec(index + 1u, seed, args::level()).x);
  let centre = Vec(cube) + 0.5 + (1.0 - size) * (random_vec(index + 1u, ~seed, args::level()) - 0.5);
  let joins = distance(point, centre) < 0.5 * size && args::volume() < 0.5 * ball_volume(size * args::radius());
  args::set_key(select(args::cubes() + particle, index, joins));
}

// The first particle of each ball takes over the others.
fn merge(particle: u32) {
  let start = args::first(args::key());
  let end = args::first(args::key() + 1u);
  args::set_keep(u32(args::order(start) == particle));
  if args::order(start) != particle { return; }
  let origin = args::positions(particle);
  var volume = 0.0;
  var mass = 0.0;
  var moment = Vec();
  var momentum = Vec();
  for (var rank = start; rank < end; rank++) {
    let other = args::order(rank);
    volume += args::volumes(other);
    mass += args::masses(other);
    moment += args::masses(other) * (args::positions(other) - origin);
    momentum += args::masses(other) * args::velocities(other);
  }
  args::set_volume(volume);
  args::set_mass(mass);
  args::set_position(origin + moment / mass);
  args::set_velocity(momentum / mass);
}
