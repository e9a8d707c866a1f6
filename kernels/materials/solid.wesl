// A solid's response, from a law over e = σ - 1 that gives `energy`, `gradient` and `hessian`.
import package::lib::space::{Mat, Vec, largest};
import package::lib::matrix::{compose, compound_matrices, determinant_less_one, diagonal_of};
import package::lib::svd::svd;
import package::materials::dense::Dense;
import package::materials::linearised::{Linearised, as_dense, linearised};

@if(stepped) fn trial(step: Mat) -> Mat { return compound_matrices(step, args::state()); }
@if(!stepped) fn trial(step: Mat) -> Mat { return args::state(); }

fn next_deformation(step: Mat) -> Mat { return trial(step); }

fn volume_ratio() -> f32 { return 1.0 + determinant_less_one(args::state()); }

fn energy(step: Mat) -> f32 { return args::law::energy(svd(trial(step)).e); }

@if(stepped) fn stress(step: Mat) -> Mat {
  let f = svd(trial(step));
  return compose(f.u, args::law::gradient(f.e), f.v + args::state() * f.v);
}
@if(!stepped && quick_stress) fn stress(step: Mat) -> Mat { return args::law::kirchhoff(args::state()); }
@if(!stepped && !quick_stress) fn stress(step: Mat) -> Mat {
  let f = svd(args::state());
  return compose(f.u, args::law::gradient(f.e) * (1.0 + f.e), f.u);
}

fn tangent(step: Mat) -> Linearised {
  let f = svd(trial(step));
  return linearised(f.u, f.v + args::state() * f.v, f.e, args::law::gradient(f.e), args::law::hessian(f.e));
}

fn dense_tangent(step: Mat) -> Dense { return as_dense(tangent(step)); }

fn moduli() -> vec2f {
  let rest = args::law::hessian(Vec());
  return vec2f(0.5 * (rest[0].x - rest[0].y), rest[0].y);
}

@if(quick_wave) fn strained_modulus() -> f32 { return args::law::wave_modulus(args::state()); }
@if(!quick_wave) fn strained_modulus() -> f32 {
  let e = svd(args::state()).e;
  return largest((1.0 + e) * (1.0 + e) * diagonal_of(args::law::hessian(e)));
}
