// Shortens the deviator of the Hencky strain to the yield limit, and keeps the volume.
import package::lib::space::{Mat, Vec};
import package::lib::matrix::identity;
import package::materials::log_strain::{bounded, by_stretch, moved, radial_slope, strain_of};

fn limit() -> f32 { return sqrt(2.0 / 3.0) * max(args::yield_stress(), 0.0) / max(2.0 * args::body::moduli().x, 1e-12); }

fn project(trial: Vec) -> Vec {
  let deviator = strain_of(trial).deviator;
  let shear = length(deviator);
  if shear <= limit() { return bounded(trial); }
  return moved(trial, (limit() / shear - 1.0) * deviator);
}

fn derivative(trial: Vec, projected: Vec) -> Mat {
  let deviator = strain_of(trial).deviator;
  let shear = length(deviator);
  if shear <= limit() { return identity(); }
  return by_stretch(radial_slope(deviator / shear, limit() / shear), trial, projected);
}
