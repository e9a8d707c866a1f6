// ψ = μ |ε|² + λ/2 (tr ε)², with ε = ln σ. An inverted state is infeasible; its stress takes σ - 1 for the missing
// logarithm, which is finite and pushes back through σ = 0.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{determinant_less_one, diagonal, log1p, log1p_each, outer, squared_stretch_bound, total};
import package::materials::linearised::{INFEASIBLE, is_inverted};

fn strain(e: Vec) -> Vec { return select(log1p_each(e), e, e <= Vec(-1.0)); }
fn strain_slope(e: Vec) -> Vec { return 1.0 / select(1.0 + e, Vec(1.0), e <= Vec(-1.0)); }
fn principal_stress(e: Vec) -> Vec { return 2.0 * args::mu() * strain(e) + args::lambda() * total(strain(e)); }

fn energy(e: Vec) -> f32 { return select(0.5 * dot(strain(e), principal_stress(e)), INFEASIBLE, is_inverted(e)); }

fn gradient(e: Vec) -> Vec { return principal_stress(e) * strain_slope(e); }

fn hessian(e: Vec) -> Mat {
  let slope = strain_slope(e);
  let own_axis = 2.0 * args::mu() - select(principal_stress(e), Vec(), e <= Vec(-1.0));
  return diagonal(own_axis * slope * slope) + args::lambda() * outer(slope, slope);
}

// σ² ψ'' is 2μ + λ less the principal stress, and the least σ is at least J over the others' bound.
fn wave_modulus(h: Mat) -> f32 {
  let log_volume = log1p(determinant_less_one(h));
  let least_strain = log_volume - 0.5 * f32(DIM - 1) * log(squared_stretch_bound(h));
  return 2.0 * args::mu() * (1.0 - least_strain) + args::lambda() * (1.0 - log_volume);
}
