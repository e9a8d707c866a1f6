// Singular values stay within [low, high], and the volume that this removes goes to Jp.
import package::lib::space::Vec;
import package::lib::matrix::{compound, product_less_one};

fn project(trial: Vec) -> Vec { return clamp(trial, Vec(args::low() - 1.0), Vec(args::high() - 1.0)); }

// Jp stays positive, even after an inverted trial.
fn next_plasticDilation(trial: Vec, projected: Vec) -> f32 {
  return max(compound(args::plastic_dilation(), product_less_one((trial - projected) / (1.0 + projected))), -0.999);
}
