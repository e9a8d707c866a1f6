// Singular values stay within [low, high], and the volume that this removes goes to Jp.
import package::lib::space::{DIM, Vec};
import package::lib::matrix::{compound, expm1, log1p, log1p_each, product_less_one, total};

fn clamped(trial: Vec) -> Vec { return clamp(trial, Vec(args::low() - 1.0), Vec(args::high() - 1.0)); }

@if(!isochoric) fn project(trial: Vec) -> Vec { return clamped(trial); }

// Jp stays 1. An inverted trial keeps a thousandth of its rest volume.
@if(isochoric)
fn project(trial: Vec) -> Vec {
  let e = clamped(trial);
  if all(e == trial) { return trial; }
  let growth = expm1((log1p(max(product_less_one(trial), -0.999)) - total(log1p_each(e))) / f32(DIM));
  return e + growth * (1.0 + e);
}

// Jp stays positive, even after an inverted trial.
@if(!isochoric)
fn next_plasticDilation(trial: Vec, projected: Vec) -> f32 {
  return max(compound(args::plastic_dilation(), product_less_one((trial - projected) / (1.0 + projected))), -0.999);
}
