// The barrier and friction of Li et al. 2020, per unit of stiffness and area, and of friction's limit.
import package::lib::matrix::{identity, log1p, outer};
import package::lib::space::{Mat, Vec};
import package::materials::linearised::INFEASIBLE;

// The energy and its first two derivatives by the gap.
fn barrier(gap: f32, range: f32) -> vec3f {
  let q = clamp(gap / range, 1e-6, 1.0);
  let short = q - 1.0;
  let logarithm = select(log(q), log1p(short), q > 0.5);
  let ratio = short / q;
  return -vec3f(
    range * short * short * logarithm,
    short * (2.0 * logarithm + ratio),
    (2.0 * logarithm + ratio * (4.0 - ratio)) / range,
  );
}

// An EnergyTerm's `change`. A gap is rounded as lengths of size `grain` are.
fn barrier_change(scale: f32, gaps: vec2f, range: f32, parting: f32, grain: f32) -> vec3f {
  if gaps.y <= 0.0 { return vec3f(INFEASIBLE, 0.0, 0.0); }
  let before = barrier(gaps.x, range);
  let after = barrier(gaps.y, range);
  return scale * vec3f(after.x - before.x, after.y * parting, -3e-7 * (grain + range) * (before.y + after.y));
}

fn slip(relative: Vec, normal: Vec) -> Vec { return relative - dot(relative, normal) * normal; }

// A slip shorter than `creep` counts as sticking.
fn friction(slip: Vec, creep: f32) -> f32 {
  let share = min(length(slip) / creep, 1.0);
  return max(length(slip) - creep, 0.0) + creep * (share * share * (1.0 - share / 3.0) + 1.0 / 3.0);
}

// The force is this times the slip.
fn drag(slip: Vec, creep: f32) -> f32 {
  let size = length(slip);
  return select(1.0 / max(size, creep), (2.0 - size / creep) / creep, size < creep);
}

// Its quadratic lies above the energy, so Newton does not leap to and fro across the narrow range of sticking.
fn friction_stiffness(slip: Vec, normal: Vec, creep: f32) -> Mat {
  return drag(slip, creep) * (identity() - outer(normal, normal));
}

fn friction_change(before: Vec, step: Vec, creep: f32) -> vec3f {
  let after = before + step;
  let ends = vec2f(friction(before, creep), friction(after, creep));
  return vec3f(ends.y - ends.x, drag(after, creep) * dot(after, step), 4e-7 * (ends.x + ends.y));
}
