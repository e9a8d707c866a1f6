// A liquid's response, from a law over J - 1 that gives `energy`, `gradient`, `hessian` and `kept`.
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{compound, diagonal, identity, outer, trace};
import package::materials::linearised::Linearised;

@if(step) fn trial() -> f32 { return compound(trace(args::step()), args::state()); }
@if(!step) fn trial() -> f32 { return args::state(); }

// A volume of zero could never grow again.
fn advanced() -> f32 { return args::law::kept(max(trial(), -0.999)); }

fn energy() -> f32 { return args::law::energy(trial()); }

fn stress() -> Mat { return diagonal(Vec(args::law::gradient(trial()) * (1.0 + args::state()))); }

fn stiffness() -> f32 {
  let volume = 1.0 + args::state();
  return volume * volume * args::law::hessian(trial());
}

fn tangent() -> Linearised {
  var result: Linearised;
  result.u = identity();
  result.w = identity();
  result.stretch = outer(Vec(stiffness()), Vec(1.0));
  return result;
}

fn moduli() -> vec2f { return vec2f(0.0, args::law::hessian(0.0)); }

@if(quick_wave) fn strained_modulus() -> f32 { return args::law::wave_modulus(args::state()); }
@if(!quick_wave) fn strained_modulus() -> f32 { return stiffness(); }
