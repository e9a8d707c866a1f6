// DFSPH in volumes, which are masses over the rest density. `solid` lists the samples round a particle.
import package::lib::space::{DIM, Vec};
import package::sph::smoothing::{cubic, cubic_gradient};

// With fewer neighbours a particle is spray, whose divergence means nothing.
const FEWEST = 5u + 10u * u32(DIM - 2);

fn to_particle(here: Vec, other: u32) -> Vec {
  return args::volume(other) * cubic_gradient(here - args::position(other), args::near::radius());
}

fn to_sample(here: Vec, sample: u32) -> Vec {
  return args::sample_volume(sample) * cubic_gradient(here - args::sample_position(sample), args::near::radius());
}

fn sample_volume(sample: u32) {
  let here = args::position(sample);
  var sum = cubic(Vec(), args::near::radius());
  for (var slot = 0u; slot < args::near::count(sample); slot++) {
    let other = args::near::at(sample, slot);
    sum += f32(args::body(other) == args::body(sample)) * cubic(here - args::position(other), args::near::radius());
  }
  args::set_result(1.0 / sum);
}

// The impulse of pressure that would undo a unit rate of compression, if the neighbours' pressures stayed.
fn factor(particle: u32) {
  let here = args::position(particle);
  var sum = Vec();
  var squares = 0.0;
  for (var slot = 0u; slot < args::near::count(particle); slot++) {
    let slope = to_particle(here, args::near::at(particle, slot));
    sum += slope;
    squares += dot(slope, slope);
  }
  for (var slot = 0u; slot < args::solid::count(particle); slot++) { sum += to_sample(here, args::solid::at(particle, slot)); }
  let is_spray = args::spares_spray & (args::near::count(particle) + args::solid::count(particle) < FEWEST);
  let least = 1e-3 / (args::near::radius() * args::near::radius());
  args::set_result(f32(!is_spray) * args::mass() / (args::volume(particle) * max(dot(sum, sum) + squares, least)));
}

// How fast the density rises, as a share of the rest density.
fn rate(particle: u32) {
  let here = args::position(particle);
  let mine = args::velocity(particle);
  var sum = 0.0;
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    sum += dot(mine - args::velocity(other), to_particle(here, other));
  }
  let samples = args::solid::count(particle);
  for (var slot = 0u; slot < samples; slot++) {
    let sample = args::solid::at(particle, slot);
    sum += dot(mine - args::sample_velocity(sample), to_sample(here, sample));
  }
  args::set_result(sum);
}

fn push(particle: u32) {
  let here = args::position(particle);
  let mine = args::pressure(particle);
  var gradient = Vec();
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    gradient += (mine + args::pressure(other)) * to_particle(here, other);
  }
  let samples = args::solid::count(particle);
  for (var slot = 0u; slot < samples; slot++) { gradient += mine * to_sample(here, args::solid::at(particle, slot)); }
  args::set_result(args::velocity() - args::dt() * args::volume(particle) / args::mass() * gradient);
}

// The opposite of a sample's part in `push`. Here `near` lists the particles round a sample.
fn load(sample: u32) {
  var gradient = Vec();
  for (var slot = 0u; slot < args::near::count(sample); slot++) {
    let other = args::near::at(sample, slot);
    gradient += args::pressure(other) * to_particle(args::sample_position(), other);
  }
  args::set_result(-args::sample_volume() * gradient);
}
