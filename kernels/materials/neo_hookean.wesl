// ψ = μ/2 (|σ|² - d) - μ ln J + λ/2 (ln J)². An inverted state is infeasible; its stress is that of
// μ/2 |σ|² - μ J + λ/2 (J - 1)², which is finite and pushes back through J = 0.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{
  cofactors, determinant_less_one, diagonal, left_stretch_less_one, log1p, log1p_each, log1p_shortfall, outer,
  product_less_one, squared_stretch_bound, total
};
import package::materials::linearised::{INFEASIBLE, is_inverted};

fn inverted_slope(dilation: f32) -> f32 { return max(args::lambda(), 0.0) * dilation - args::mu(); }

fn energy(e: Vec) -> f32 {
  var shape = 0.5 * dot(e, e);
  @unroll for (var i = 0; i < DIM; i++) { shape += log1p_shortfall(e[i]); }
  let log_volume = total(log1p_each(e));
  return select(args::mu() * shape + 0.5 * args::lambda() * log_volume * log_volume, INFEASIBLE, is_inverted(e));
}

fn gradient(e: Vec) -> Vec {
  if is_inverted(e) { return args::mu() * (1.0 + e) + inverted_slope(product_less_one(e)) * cofactors(1.0 + e); }
  return (args::mu() * e * (2.0 + e) + args::lambda() * total(log1p_each(e))) / (1.0 + e);
}

fn hessian(e: Vec) -> Mat {
  let inverse = 1.0 / select(1.0 + e, Vec(1.0), is_inverted(e));
  let log_volume = select(total(log1p_each(e)), 0.0, is_inverted(e));
  let own_axis = args::mu() + (args::mu() - args::lambda() * log_volume) * inverse * inverse;
  return diagonal(own_axis) + args::lambda() * outer(inverse, inverse);
}

fn kirchhoff(h: Mat) -> Mat {
  let dilation = determinant_less_one(h);
  let inverted = args::mu() + (1.0 + dilation) * inverted_slope(dilation);
  let tension = select(args::lambda() * log1p(dilation), inverted, dilation <= -1.0);
  return args::mu() * left_stretch_less_one(h) + diagonal(Vec(tension));
}

fn wave_modulus(h: Mat) -> f32 {
  return args::mu() * (1.0 + squared_stretch_bound(h)) + args::lambda() * (1.0 - log1p(determinant_less_one(h)));
}
