import package::lib::space::Vec;
import package::sph::smoothing::cubic;

// The share of the space round a particle that is filled. For one liquid it is the density over the rest density.
fn main(particle: u32) {
  let here = args::position(particle);
  let radius = args::near::radius();
  var filled = args::volume(particle) * cubic(Vec(), radius);
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    filled += args::volume(other) * cubic(here - args::position(other), radius);
  }
  @if(solid) {
    for (var slot = 0u; slot < args::solid::count(particle); slot++) {
      let sample = args::solid::at(particle, slot);
      filled += args::sample_volume(sample) * cubic(here - args::sample_position(sample), radius);
    }
  }
  args::set_ratio(1.0 / filled);
}
