// The divergence D of a displacement, its transpose, and the Laplacian L along pairs. `size` is a particle's m / ρ.
import package::lib::matrix::outer;
import package::lib::space::{DIM, Mat, Vec};
import package::sph::smoothing::spiky_slope;

// A pair's part of L, per unit of rest volume and density, is this times apart apartᵀ.
fn pair_drag(apart: Vec, slope: f32, mine: f32, theirs: f32) -> f32 {
  let radius = args::near::radius();
  return -4.0 * f32(DIM + 2) * mine * theirs * slope / ((mine + theirs) * (dot(apart, apart) + 0.01 * radius * radius));
}

// One walk serves both: the loads are the cost.
fn differences(particle: u32) {
  let here = args::position(particle);
  let moved = args::u(particle);
  let mine = args::size(particle);
  var divergence = 0.0;
  var laplacian = Vec();
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    let apart = here - args::position(other);
    let slope = spiky_slope(apart, args::near::radius());
    let theirs = args::size(other);
    let parting = dot(moved - args::u(other), apart);
    divergence -= theirs * slope * parting;
    laplacian += pair_drag(apart, slope, mine, theirs) * parting * apart;
  }
  args::set_divergence(divergence);
  args::set_laplacian(laplacian);
}

// `lean` is the sum of a particle's weights in its own divergence, reversed.
fn transposed(particle: u32) {
  let here = args::position(particle);
  var sum = Vec();
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    let apart = here - args::position(other);
    sum += args::q(other) * spiky_slope(apart, args::near::radius()) * apart;
  }
  args::set_result(-args::size() * sum - args::q(particle) * args::lean());
}

// Also the diagonal blocks of L, and of Dᵀ W D where W is `weight`.
fn survey(particle: u32) {
  let here = args::position(particle);
  let mine = args::size(particle);
  var lean = Vec();
  var of_rows = Mat();
  var of_pairs = Mat();
  let count = args::near::count(particle);
  for (var slot = 0u; slot < count; slot++) {
    let other = args::near::at(particle, slot);
    let apart = here - args::position(other);
    let slope = spiky_slope(apart, args::near::radius());
    let theirs = args::size(other);
    lean += theirs * slope * apart;
    @if(weight) of_rows += args::weight(other) * (mine * slope) * (mine * slope) * outer(apart, apart);
    @if(!weight) of_pairs += pair_drag(apart, slope, mine, theirs) * outer(apart, apart);
  }
  args::set_lean(lean);
  @if(weight) args::set_blocks(of_rows + args::weight(particle) * outer(lean, lean));
  @if(!weight) args::set_blocks(of_pairs);
}
