// A solid's response, from a law over e = σ - 1 that gives `energy`, `gradient` and `hessian`.
import package::lib::space::{Mat, Vec, largest};
import package::lib::matrix::{compose, compound_matrices, diagonal_of};
import package::lib::svd::svd;
import package::materials::linearised::{Linearised, linearised};

@if(step) fn trial() -> Mat { return compound_matrices(args::step(), args::state()); }
@if(!step) fn trial() -> Mat { return args::state(); }

fn advanced() -> Mat { return trial(); }

fn energy() -> f32 { return args::law::energy(svd(trial()).e); }

@if(step) fn stress() -> Mat {
  let f = svd(trial());
  return compose(f.u, args::law::gradient(f.e), f.v + args::state() * f.v);
}
@if(!step && quick_stress) fn stress() -> Mat { return args::law::kirchhoff(args::state()); }
@if(!step && !quick_stress) fn stress() -> Mat {
  let f = svd(args::state());
  return compose(f.u, args::law::gradient(f.e) * (1.0 + f.e), f.u);
}

fn tangent() -> Linearised {
  let f = svd(trial());
  return linearised(f.u, f.v + args::state() * f.v, f.e, args::law::gradient(f.e), args::law::hessian(f.e));
}

fn moduli() -> vec2f {
  let rest = args::law::hessian(Vec());
  return vec2f(0.5 * (rest[0].x - rest[0].y), rest[0].y);
}

@if(quick_wave) fn strained_modulus() -> f32 { return args::law::wave_modulus(args::state()); }
@if(!quick_wave) fn strained_modulus() -> f32 {
  let e = svd(args::state()).e;
  return largest((1.0 + e) * (1.0 + e) * diagonal_of(args::law::hessian(e)));
}
