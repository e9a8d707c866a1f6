// Backward Euler on a dashpot in series with the spring, in Hencky strain (Fang et al. 2019, equation 8).
import package::lib::space::{DIM, Mat, Vec};
import package::materials::log_strain::{by_stretch, moved, strain_of, to_deviator, to_mean};

// The step over the relaxation times of the deviator and of the mean. The paper's 9 stays in 2D.
fn spans() -> vec2f {
  let moduli = max(args::body::moduli(), vec2f());
  let bulk = 2.0 * f32(DIM) * (2.0 * moduli.x + f32(DIM) * moduli.y) / 9.0;
  return args::dt() * vec2f(moduli.x * args::fluidity(), bulk * max(args::bulk_fluidity(), 0.0));
}

fn project(trial: Vec) -> Vec {
  let strain = strain_of(trial);
  let lost = spans() / (1.0 + spans());
  return moved(trial, -lost.x * strain.deviator - lost.y * strain.mean);
}

fn derivative(trial: Vec, projected: Vec) -> Mat {
  let kept = 1.0 / (1.0 + spans());
  return by_stretch(kept.x * to_deviator() + kept.y * to_mean(), trial, projected);
}
