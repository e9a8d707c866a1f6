// For flow rules that work on the Hencky strain, ln σ.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{diagonal, expm1_each, identity, log1p_each, outer, total};

// A crushed or inverted value counts as 0.01.
fn bounded(trial: Vec) -> Vec { return max(trial, Vec(-0.99)); }

struct Strain { mean: f32, deviator: Vec }

fn strain_of(trial: Vec) -> Strain {
  let strain = log1p_each(bounded(trial));
  let mean = total(strain) / f32(DIM);
  return Strain(mean, strain - mean);
}

// The trial after a change of its strain. A slow flow would be lost in the rounding of a logarithm and its inverse.
fn moved(trial: Vec, change: Vec) -> Vec {
  let e = bounded(trial);
  let after = e + (1.0 + e) * expm1_each(change);
  return select(after, expm1_each(log1p_each(e) + change), abs(change) > Vec(0.1));
}

// The projectors on a strain's mean and on its deviator.
fn to_mean() -> Mat { return outer(Vec(1.0), Vec(1.0 / f32(DIM))); }
fn to_deviator() -> Mat { return identity() - to_mean(); }

// The derivative of a return that keeps the mean, and shortens the deviator to a fixed length, which is `share` of its own.
fn radial_slope(direction: Vec, share: f32) -> Mat {
  return to_mean() + share * (to_deviator() - outer(direction, direction));
}

// A derivative of strain by strain, as one of stretch by stretch.
fn by_stretch(slope: Mat, trial: Vec, projected: Vec) -> Mat {
  return diagonal(1.0 + projected) * slope * diagonal(1.0 / (1.0 + bounded(trial)));
}
