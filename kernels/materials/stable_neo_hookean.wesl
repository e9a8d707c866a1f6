// ψ = μ/2 (|σ|² - d) - μ (J - 1) + (λ + μ)/2 (J - 1)², with the terms of first order cancelled by hand.
import package::lib::space::{Mat, Vec};
import package::lib::matrix::{cofactors, diagonal, outer, product_less_one, total};
import package::materials::fixed_corotated::volume_curvature;

// J - 1 less its part that is linear in e, and the gradient of that.
@if(DIM3) fn excess(e: Vec) -> f32 { return total(cofactors(e)) + e.x * e.y * e.z; }
@if(DIM3) fn excess_slope(e: Vec) -> Vec { return e.yzx + e.zxy + cofactors(e); }
@if(!DIM3) fn excess(e: Vec) -> f32 { return e.x * e.y; }
@if(!DIM3) fn excess_slope(e: Vec) -> Vec { return e.yx; }

fn bulk() -> f32 { return args::lambda() + args::mu(); }

fn energy(e: Vec) -> f32 {
  let dilation = product_less_one(e);
  return args::mu() * (0.5 * dot(e, e) - excess(e)) + 0.5 * bulk() * dilation * dilation;
}

fn gradient(e: Vec) -> Vec {
  return args::mu() * (e - excess_slope(e)) + bulk() * product_less_one(e) * cofactors(1.0 + e);
}

fn hessian(e: Vec) -> Mat {
  let slope = cofactors(1.0 + e);
  let tension = bulk() * product_less_one(e) - args::mu();
  return diagonal(Vec(args::mu())) + bulk() * outer(slope, slope) + tension * volume_curvature(1.0 + e);
}
