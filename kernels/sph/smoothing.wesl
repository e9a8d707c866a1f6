// Smoothing kernels of support `radius`. `apart` leads from the neighbour to the particle.
import package::lib::ball::PI;
import package::lib::space::Vec;

@if(DIM3) fn per_volume(radius: f32) -> f32 { return 1.0 / (PI * radius * radius * radius); }
@if(!DIM3) fn per_volume(radius: f32) -> f32 { return 1.0 / (PI * radius * radius); }

@if(DIM3) const CUBIC = 8.0;
@if(!DIM3) const CUBIC = 40.0 / 7.0;
@if(DIM3) const SPIKY = 45.0;
@if(!DIM3) const SPIKY = 30.0;

fn cubic(apart: Vec, radius: f32) -> f32 {
  let q = length(apart) * (1.0 / radius);
  let rest = max(1.0 - q, 0.0);
  return CUBIC * per_volume(radius) * select(2.0 * rest * rest * rest, 1.0 - 6.0 * q * q * rest, q < 0.5);
}

fn cubic_gradient(apart: Vec, radius: f32) -> Vec {
  let q = length(apart) * (1.0 / radius);
  let rest = max(1.0 - q, 0.0);
  let slope_over_q = select(-6.0 * rest * rest / max(q, 0.5), 18.0 * q - 12.0, q < 0.5);
  return (CUBIC * per_volume(radius) / (radius * radius) * slope_over_q) * apart;
}

// The spiky kernel's gradient is this times `apart`, which makes it zero for two particles in one place.
fn spiky_slope(apart: Vec, radius: f32) -> f32 {
  let squared = dot(apart, apart);
  let inverse = inverseSqrt(max(squared, 1e-12 * radius * radius));
  let rest = max(1.0 - squared * inverse * (1.0 / radius), 0.0);
  return -SPIKY * per_volume(radius) / radius * rest * rest * inverse;
}
