// Returns the Hencky strain to the friction cone (Gao et al. 2018, after Klár et al. 2016). With `loosening`, expansion is remembered, and
// must be undone before the sand resists again.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{expm1_each, identity, log1p_each, outer, total};
import package::materials::log_strain::{bounded, by_stretch, radial_slope};

@if(loosening) fn remembered() -> f32 { return args::loosening(); }
@if(!loosening) fn remembered() -> f32 { return 0.0; }

// The cone's radius at a swell.
fn radius_at(swell: f32) -> f32 {
  let moduli = args::body::moduli();
  return -swell * args::friction() * (1.0 + 0.5 * f32(DIM) * moduli.y / max(moduli.x, 1e-12));
}

fn corrected_strain(trial: Vec) -> Vec { return log1p_each(bounded(trial)) + remembered() / f32(DIM); }

fn project(trial: Vec) -> Vec {
  let strain = corrected_strain(trial);
  let swell = total(strain);
  if swell > 0.0 { return Vec(); }
  let radius = radius_at(swell);
  let deviator = strain - swell / f32(DIM);
  let shear = length(deviator);
  if shear <= radius && remembered() == 0.0 { return bounded(trial); }
  return expm1_each(swell / f32(DIM) + deviator * min(1.0, radius / max(shear, 1e-20)));
}

fn derivative(trial: Vec, projected: Vec) -> Mat {
  let strain = corrected_strain(trial);
  let swell = total(strain);
  if swell > 0.0 { return Mat(); }
  let deviator = strain - swell / f32(DIM);
  let shear = length(deviator);
  if shear <= radius_at(swell) { return by_stretch(identity(), trial, projected); }
  let direction = deviator / shear;
  let slope = radial_slope(direction, radius_at(swell) / shear) + outer(direction, Vec(radius_at(1.0)));
  return by_stretch(slope, trial, projected);
}

// A return to the cone keeps the trace, so only a return to its tip leaves anything to remember.
fn next_loosening(trial: Vec, projected: Vec) -> f32 { return max(total(corrected_strain(trial)), 0.0); }
