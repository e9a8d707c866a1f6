// A solid's law of the stretches J^(-1/d) σ, which no change of volume alters.
// In logarithms that is a projection, so the chain rule only takes the mean out of the law's Kirchhoff stress.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{diagonal, expm1_each, log1p_each, outer, total};
import package::materials::linearised::{INFEASIBLE, is_inverted};

// A stretch counts as at least this, so that a flat or inverted state has a finite stress.
const THINNEST = 0.01;

fn stretches(e: Vec) -> Vec { return max(1.0 + e, Vec(THINNEST)); }

fn centred(v: Vec) -> Vec { return v - total(v) / f32(DIM); }

fn shear_of(e: Vec) -> Vec { return expm1_each(centred(log1p_each(max(e, Vec(THINNEST - 1.0))))); }

fn energy(e: Vec) -> f32 { return select(args::law::energy(shear_of(e)), INFEASIBLE, is_inverted(e)); }

fn tension(shear: Vec) -> Vec { return args::law::gradient(shear) * (1.0 + shear); }

fn gradient(e: Vec) -> Vec { return centred(tension(shear_of(e))) / stretches(e); }

fn hessian(e: Vec) -> Mat {
  let shear = shear_of(e);
  let pull = tension(shear);
  let centring = diagonal(Vec(1.0)) - outer(Vec(1.0 / f32(DIM)), Vec(1.0));
  let in_logarithms = diagonal(1.0 + shear) * args::law::hessian(shear) * diagonal(1.0 + shear) + diagonal(pull);
  let inverse = diagonal(1.0 / stretches(e));
  return inverse * (centring * in_logarithms * centring - diagonal(centred(pull))) * inverse;
}
