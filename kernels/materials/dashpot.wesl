// A body of Newtonian viscosity: the Kirchhoff stress 2 η J sym(∇v), with J as its `host` has it before the step.
// Over a step G = dt ∇v, that is the gradient of η J |sym G|² / dt.
import package::lib::space::{DIM, Mat};
import package::lib::matrix::{contract, symmetric};
import package::materials::dense::{Answers, Dense, from_answers, unit};

fn volume_ratio() -> f32 { return max(args::host::volume_ratio(), 0.0); }

fn viscosity() -> f32 { return args::viscosity() * volume_ratio(); }

@if(dt) fn per_second() -> f32 { return 1.0 / max(args::dt(), 1e-12); }
@if(!dt) fn per_second() -> f32 { return 0.0; }

fn next_strainRate(step: Mat) -> Mat { return per_second() * symmetric(step); }

fn energy(step: Mat) -> f32 { return viscosity() * contract(next_strainRate(step), symmetric(step)); }

@if(stepped) fn stress(step: Mat) -> Mat { return 2.0 * viscosity() * next_strainRate(step); }
@if(!stepped) fn stress(step: Mat) -> Mat { return 2.0 * viscosity() * args::rate(); }

fn dense_tangent(step: Mat) -> Dense {
  var answers: Answers;
  @unroll for (var k = 0; k < DIM * DIM; k++) { answers[k] = 2.0 * viscosity() * next_strainRate(unit(k)); }
  return from_answers(answers);
}

fn moduli() -> vec2f { return vec2f(viscosity() * per_second(), 0.0); }

// An explicit step must stay under about ρ dx² / (9 η). At this speed, sound that crosses 0.4 cells keeps it there.
@if(dx) fn strained_modulus() -> f32 {
  let impedance = 5.0 * viscosity() / args::dx();
  return impedance * impedance * args::volume() / args::mass();
}
@if(!dx) fn strained_modulus() -> f32 { return 0.0; }
