// A liquid's response, from a law over J - 1 that gives `energy`, `gradient`, `hessian` and `kept`.
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{compound, diagonal, identity, outer, trace};
import package::materials::dense::Dense;
import package::materials::linearised::{Linearised, as_dense};

@if(stepped) fn trial(step: Mat) -> f32 { return compound(trace(step), args::state()); }
@if(!stepped) fn trial(step: Mat) -> f32 { return args::state(); }

// A volume of zero could never grow again.
fn next_dilation(step: Mat) -> f32 { return args::law::kept(max(trial(step), -0.999)); }

fn volume_ratio() -> f32 { return 1.0 + args::state(); }

fn energy(step: Mat) -> f32 { return args::law::energy(trial(step)); }

fn stress(step: Mat) -> Mat { return diagonal(Vec(args::law::gradient(trial(step)) * volume_ratio())); }

fn stiffness(step: Mat) -> f32 { return volume_ratio() * volume_ratio() * args::law::hessian(trial(step)); }

fn tangent(step: Mat) -> Linearised {
  var result: Linearised;
  result.u = identity();
  result.w = identity();
  result.stretch = outer(Vec(stiffness(step)), Vec(1.0));
  return result;
}

fn dense_tangent(step: Mat) -> Dense { return as_dense(tangent(step)); }

fn moduli() -> vec2f { return vec2f(0.0, args::law::hessian(0.0)); }

@if(quick_wave) fn strained_modulus() -> f32 { return args::law::wave_modulus(args::state()); }
@if(!quick_wave) fn strained_modulus() -> f32 { return stiffness(Mat()); }
