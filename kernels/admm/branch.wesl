// The steps of ADMM on one branch (Fang et al. 2019, section 7), with the weight k as a stiffness and the dual as a
// strain. `branch` is solid.wesl or body.wesl: frame() is Fn, so that F(v) = (I + step) Fn, and stress(step) is ∂ψ/∂F.
import package::lib::space::Mat;

// A branch with no moduli still needs a weight to divide by.
const SOFTEST = 1e-12;

@if(scale) fn scale() -> f32 { return max(args::scale::factor(), SOFTEST); }
@if(!scale) fn scale() -> f32 { return 1.0; }

@if(by_stiffness) fn weight() -> f32 { return scale() * args::branch::stiffness(); }
@if(by_modulus) fn weight() -> f32 { return scale() * dot(args::by_modulus::moduli(), vec2f(1.0)); }
@if(by_volume) fn weight() -> f32 { return 1.0 / max(args::by_volume(), 1e-20); }

fn start(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let k = max(args::penalty() * weight(), SOFTEST);
  let frame = args::branch::frame();
  args::set_weight(k);
  args::set_dual(args::branch::stress(Mat()) * (-scale() / k));
  var metric = k * frame * transpose(frame);
  @if(adds) metric += args::metric();
  args::set_metric(metric);
}

// The dual becomes u + H - F(v), which is all that the other two steps need of H.
fn local_step(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let solved = args::branch::solved(args::step(), args::dual(), args::weight() / scale());
  let dual = args::dual() + args::relaxation() * solved.change;
  args::set_dual(dual);
  var stress = -args::weight() * dual * transpose(args::branch::frame());
  var missed = f32(solved.missed);
  @if(adds) {
    stress += args::stress();
    missed = max(missed, args::missed());
  }
  args::set_stress(stress);
  args::set_missed(missed);
}

fn dual_update(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_dual(args::dual() - (args::after() - args::before()) * args::branch::frame());
}

// The Kirchhoff stress of the step equation.
fn true_stress(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var stress = scale() * args::branch::stress(args::step()) * transpose(args::branch::frame());
  @if(adds) stress += args::stress();
  args::set_stress(stress);
}
