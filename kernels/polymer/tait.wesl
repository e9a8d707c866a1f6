// Tait's pressure p = K (J^-7 - 1) / 7, as a liquid's law over J - 1.
import package::lib::matrix::{expm1, log1p, log1p_shortfall};

// Beyond these the pressure would overflow, or a torn-off particle would pull with an ever larger volume.
const LEAST = -0.9;
const MOST = 1.0;

fn kept(dilation: f32) -> f32 { return clamp(dilation, LEAST, MOST); }

// J^-n - 1
fn crowding(dilation: f32, n: f32) -> f32 { return expm1(-n * log1p(max(dilation, LEAST))); }

fn energy(dilation: f32) -> f32 {
  let held = max(dilation, LEAST);
  let stored = args::bulk_modulus() / 7.0 * (log1p_shortfall(crowding(held, 6.0)) / 6.0 + log1p_shortfall(held));
  return stored + gradient(held) * (dilation - held);
}

fn gradient(dilation: f32) -> f32 { return -args::bulk_modulus() / 7.0 * crowding(dilation, 7.0); }

fn hessian(dilation: f32) -> f32 { return args::bulk_modulus() * (1.0 + crowding(dilation, 8.0)); }

fn wave_modulus(dilation: f32) -> f32 {
  let ratio = max(1.0 + dilation, 1.0 + LEAST);
  let cube = ratio * ratio * ratio;
  return args::bulk_modulus() / (cube * cube);
}
