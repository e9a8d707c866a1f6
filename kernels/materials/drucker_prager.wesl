// Returns the Hencky strain to the friction cone (Gao et al. 2018, after Klár et al. 2016). With `loosening`, expansion is remembered, and
// must be undone before the sand resists again.
import package::lib::space::{DIM, Vec};
import package::lib::matrix::{expm1_each, log1p_each, total};

@if(loosening) fn remembered() -> f32 { return args::loosening(); }
@if(!loosening) fn remembered() -> f32 { return 0.0; }

// A crushed or inverted value counts as 0.01.
fn bounded(trial: Vec) -> Vec { return max(trial, Vec(-0.99)); }

fn corrected_strain(trial: Vec) -> Vec { return log1p_each(bounded(trial)) + remembered() / f32(DIM); }

fn project(trial: Vec) -> Vec {
  let strain = corrected_strain(trial);
  let swell = total(strain);
  if swell > 0.0 { return Vec(); }
  let moduli = args::body::moduli();
  let radius = -swell * args::friction() * (1.0 + 0.5 * f32(DIM) * moduli.y / moduli.x);
  let deviator = strain - swell / f32(DIM);
  let shear = length(deviator);
  if shear <= radius && remembered() == 0.0 { return bounded(trial); }
  return expm1_each(swell / f32(DIM) + deviator * min(1.0, radius / max(shear, 1e-20)));
}

// A return to the cone keeps the trace, so only a return to its tip leaves anything to remember.
fn next_loosening(trial: Vec, projected: Vec) -> f32 { return max(total(corrected_strain(trial)), 0.0); }
