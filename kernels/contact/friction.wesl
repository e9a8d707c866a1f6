// The work of a unit friction force over a slip. Within `creep` of rest it is rounded to a parabola.

import package::lib::matrix::outer;
import package::lib::space::{Mat, Vec};

fn work(slip: Vec, creep: f32) -> f32 {
  let size = length(slip);
  return select(size - 0.5 * creep, 0.5 * size * size / creep, size < creep);
}

// The force per slip.
fn stiffness(slip: Vec, creep: f32) -> f32 { return 1.0 / max(length(slip), creep); }

fn change(slip: Vec, step: Vec, creep: f32) -> vec3f {
  let end = slip + step;
  let works = vec2f(work(slip, creep), work(end, creep));
  return vec3f(works.y - works.x, stiffness(end, creep) * dot(end, step), 2e-7 * (works.x + works.y));
}

// The Hessian, with one factor of the slip's direction replaced by the pull of all other forces (Chan, Golub and Mulet,
// A Nonlinear Primal-Dual Method for Total Variation-Based Image Restoration, 1999). In balance the two are the same.
// Out of it, a Newton step brings a contact that should stick to rest, and not past it.
fn curvature(slip: Vec, creep: f32, along: Mat, grip: f32, imbalance: Vec) -> Mat {
  let per_slip = stiffness(slip, creep);
  let way = select(per_slip * slip, Vec(), length(slip) < creep);
  let others = grip * way - along * imbalance;
  let pull = others / max(max(length(others), grip), 1e-30);
  return grip * per_slip * (along - 0.5 * (outer(pull, way) + outer(way, pull)));
}
