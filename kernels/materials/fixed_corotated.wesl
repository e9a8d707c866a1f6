// ψ = μ |σ - 1|² + λ/2 (J - 1)²
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{cofactors, determinant_less_one, diagonal, outer, product_less_one, squared_stretch_bound};

fn energy(e: Vec) -> f32 {
  let dilation = product_less_one(e);
  return args::mu() * dot(e, e) + 0.5 * args::lambda() * dilation * dilation;
}

fn gradient(e: Vec) -> Vec {
  return 2.0 * args::mu() * e + args::lambda() * product_less_one(e) * cofactors(1.0 + e);
}

// The second derivatives of J.
@if(DIM3) fn volume_curvature(s: Vec) -> Mat { return Mat(0.0, s.z, s.y, s.z, 0.0, s.x, s.y, s.x, 0.0); }
@if(!DIM3) fn volume_curvature(s: Vec) -> Mat { return Mat(0.0, 1.0, 1.0, 0.0); }

fn hessian(e: Vec) -> Mat {
  let slope = cofactors(1.0 + e);
  let volumetric = outer(slope, slope) + product_less_one(e) * volume_curvature(1.0 + e);
  return diagonal(Vec(2.0 * args::mu())) + args::lambda() * volumetric;
}

fn wave_modulus(h: Mat) -> f32 {
  let volume = 1.0 + determinant_less_one(h);
  return 2.0 * args::mu() * squared_stretch_bound(h) + args::lambda() * volume * volume;
}
