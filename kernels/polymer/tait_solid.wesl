// Su et al. 2021, equation 15: ψ = G/2 (J^(-2/d) Σσ² - d), plus Tait's energy of J.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{
  determinant_less_one, deviator, diagonal, expm1, expm1_each, left_stretch_less_one, log1p, log1p_each, log1p_shortfall, outer,
  squared_stretch_bound, total
};
import package::materials::linearised::INFEASIBLE;

// A flatter or inverted state pushes back as this one does.
const FLATTEST = -0.95;

struct Strain {
  inverse: Vec,
  dilation: f32,
  // J^(-2/d) σ² - 1
  shape: Vec,
}

fn strain_of(e: Vec) -> Strain {
  let held = max(e, Vec(FLATTEST));
  let logs = log1p_each(held);
  return Strain(1.0 / (1.0 + held), expm1(total(logs)), expm1_each(2.0 * (logs - total(logs) / f32(DIM))));
}

fn tension(dilation: f32) -> f32 { return max(1.0 + dilation, 0.1) * args::tait::gradient(dilation); }

fn principal(at: Strain) -> Vec { return args::mu() * (at.shape - total(at.shape) / f32(DIM)) + tension(at.dilation); }

fn energy(e: Vec) -> f32 {
  let at = strain_of(e);
  var shape = 0.0;
  @unroll for (var i = 0; i < DIM; i++) { shape += log1p_shortfall(at.shape[i]); }
  return select(INFEASIBLE, 0.5 * args::mu() * shape + args::tait::energy(at.dilation), all(e > Vec(FLATTEST)));
}

fn gradient(e: Vec) -> Vec {
  let at = strain_of(e);
  return principal(at) * at.inverse;
}

fn hessian(e: Vec) -> Mat {
  let at = strain_of(e);
  let stiffness = 2.0 * args::mu() * (1.0 + at.shape);
  let share = stiffness * at.inverse / f32(DIM);
  let ratio = 1.0 + at.dilation;
  let bulk = total(stiffness) / f32(DIM * DIM) + tension(at.dilation) + ratio * ratio * args::tait::hessian(at.dilation);
  let own = diagonal((stiffness - principal(at)) * at.inverse * at.inverse);
  return own + outer(bulk * at.inverse - share, at.inverse) - outer(at.inverse, share);
}

fn shear_modulus(dilation: f32) -> f32 { return args::mu() * exp(-2.0 / f32(DIM) * log1p(max(dilation, FLATTEST))); }

fn kirchhoff(h: Mat) -> Mat {
  let dilation = determinant_less_one(h);
  return shear_modulus(dilation) * deviator(left_stretch_less_one(h)) + diagonal(Vec(tension(dilation)));
}

fn wave_modulus(h: Mat) -> f32 {
  let dilation = determinant_less_one(h);
  return 2.0 * shear_modulus(dilation) * squared_stretch_bound(h) + args::tait::wave_modulus(dilation);
}
