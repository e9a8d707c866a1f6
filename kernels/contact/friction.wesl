// The work of a unit friction force over a slip. Within `creep` of rest it is rounded to a parabola.

import package::lib::space::Vec;

fn work(slip: Vec, creep: f32) -> f32 {
  let size = length(slip);
  return select(size - 0.5 * creep, 0.5 * size * size / creep, size < creep);
}

// The force per slip. As a Hessian it bounds the work from above, so a Newton step cannot overshoot rest.
fn stiffness(slip: Vec, creep: f32) -> f32 { return 1.0 / max(length(slip), creep); }

fn change(slip: Vec, step: Vec, creep: f32) -> vec3f {
  let end = slip + step;
  let works = vec2f(work(slip, creep), work(end, creep));
  return vec3f(works.y - works.x, stiffness(end, creep) * dot(end, step), 2e-7 * (works.x + works.y));
}
