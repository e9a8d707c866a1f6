// A solid's response, from a law over e = σ - 1 that gives `energy`, `gradient` and `hessian`.
import package::lib::space::{DIM, Mat, Vec, largest};
import package::lib::matrix::{compose, compound_matrices, diagonal_of};
import package::lib::svd::svd;
import package::materials::linearised::Linearised;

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
  let slope = args::law::gradient(f.e);
  let curvature = args::law::hessian(f.e);
  let sizes = abs(1.0 + f.e);
  var result: Linearised;
  result.u = f.u;
  result.w = f.v + args::state() * f.v;
  result.stretch = curvature;
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    const j = (i + 1) % DIM;
    let gap = f.e[i] - f.e[j];
    // Here the limit's error, of second order in the gap, meets the quotient's rounding.
    let is_close = abs(gap) < 3e-3 * min(sizes[i], sizes[j]) + 1e-6;
    let limit = 0.5 * (curvature[i][i] + curvature[j][j]) - curvature[i][j];
    let shearing = select((slope[i] - slope[j]) / select(gap, 1.0, is_close), limit, is_close);
    let turning = (slope[i] + slope[j]) / max(2.0 + f.e[i] + f.e[j], 1e-4);
    result.shear[i] = 0.5 * vec2f(shearing + turning, shearing - turning);
  }
  return result;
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
