// Beyond yield, S is drawn to the multiple of I that has its trace.
import package::lib::space::{DIM, Mat};
import package::lib::matrix::{deviator, norm, trace};

fn pull(strain: Mat) -> vec2f {
  let mean = trace(strain) / f32(DIM);
  let shear = norm(deviator(strain));
  let excess = (shear - args::limit()) / max(args::consistency(), 1e-20);
  if excess <= 1e-30 { return vec2f(0.0, mean); }
  let rate = exp(clamp(log(excess) / max(args::power(), 1e-6), -80.0, 25.0));
  return vec2f(2.0 / 3.0 * f32(DIM) * (1.0 + mean) * rate / max(shear, 1e-12), mean);
}
