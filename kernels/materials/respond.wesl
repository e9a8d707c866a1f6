// One model's kernels. `body` is solid.wesl or liquid.wesl, bound to the model's law.
import package::materials::linearised::{INFEASIBLE, applied, packed};

@if(scale) fn scale() -> f32 { return args::scale::factor(); }
@if(!scale) fn scale() -> f32 { return 1.0; }

fn energy(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let unscaled = args::body::energy();
  args::set_result(select(scale() * min(unscaled, INFEASIBLE), INFEASIBLE, unscaled >= INFEASIBLE));
}

fn stress(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  @if(scale) args::set_result(scale() * args::body::stress());
  @if(!scale) args::set_result(args::body::stress());
}

fn tangent(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_result(packed(args::body::tangent(), scale()));
}

fn moduli(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_result(scale() * args::body::moduli());
}

fn wave_modulus(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let rest = args::body::moduli();
  args::set_result(scale() * max(2.0 * rest.x + rest.y, args::body::strained_modulus()));
}

fn deform(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_result(args::body::advanced());
}

fn apply_tangent(particle: u32) { args::set_result(applied(args::tangent(), args::change())); }
