// One branch's kernels. `body` is solid.wesl or liquid.wesl, bound to a law, or a module of the same functions:
//   energy(step: Mat) -> f32, stress(step: Mat) -> Mat, and dense_tangent(step: Mat) -> Dense;
//   moduli() -> vec2f, strained_modulus() -> f32, volume_ratio() -> f32, and next_<attribute>(step: Mat).
// A body that is not `stepped` is given a step of zero, and answers for the state that it has now.
import package::lib::space::Mat;
import package::materials::dense;
import package::materials::linearised::{INFEASIBLE, applied, packed};

@if(scale) fn scale() -> f32 { return args::scale::factor(); }
@if(!scale) fn scale() -> f32 { return 1.0; }

@if(step) fn given_step() -> Mat { return args::step(); }
@if(!step) fn given_step() -> Mat { return Mat(); }

fn scaled_energy(step: Mat) -> f32 {
  let unscaled = args::body::energy(step);
  return select(scale() * min(unscaled, INFEASIBLE), INFEASIBLE, unscaled >= INFEASIBLE);
}

@if(scale) fn scaled_stress(step: Mat) -> Mat { return scale() * args::body::stress(step); }
@if(!scale) fn scaled_stress(step: Mat) -> Mat { return args::body::stress(step); }

fn energy(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var sum = scaled_energy(given_step());
  @if(adds) sum = min(sum + args::result(), INFEASIBLE);
  args::set_result(sum);
}

fn stress(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var sum = scaled_stress(given_step());
  @if(adds) sum += args::result();
  args::set_result(sum);
}

fn tangent(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_result(packed(args::body::tangent(given_step()), scale()));
}

fn dense_tangent(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var earlier: dense::Dense;
  @if(adds) earlier = args::result();
  args::set_result(dense::added(earlier, scale(), args::body::dense_tangent(given_step())));
}

fn moduli(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var sum = scale() * args::body::moduli();
  @if(adds) sum += args::result();
  args::set_result(sum);
}

fn wave_modulus(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let rest = args::body::moduli();
  var sum = scale() * max(2.0 * rest.x + rest.y, args::body::strained_modulus());
  @if(adds) sum += args::result();
  args::set_result(sum);
}

@if(dense) fn apply_tangent(particle: u32) { args::set_result(dense::applied(args::tangent(), args::change())); }
@if(!dense) fn apply_tangent(particle: u32) { args::set_result(applied(args::tangent(), args::change())); }

// The sums over this branch and the `earlier` ones, for use inside another kernel.
fn energy_at(step: Mat) -> f32 {
  var sum = 0.0;
  @if(earlier) sum = args::earlier::energy_at(step);
  @if(member) if !args::member::holds() { return sum; }
  return min(sum + scaled_energy(step), INFEASIBLE);
}

fn stress_at(step: Mat) -> Mat {
  var sum = Mat();
  @if(earlier) sum = args::earlier::stress_at(step);
  @if(member) if !args::member::holds() { return sum; }
  return sum + scaled_stress(step);
}
