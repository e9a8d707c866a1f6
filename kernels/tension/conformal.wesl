// The functions of area.wesl for the mean squared stretch of a surface in 3D. It equals the ratio of areas where a step keeps
// angles, and exceeds it by the square of any shear. Unlike that ratio it is convex (Pinkall and Polthier 1993).

import package::lib::matrix::{contract, identity, norm, outer};
import package::lib::space::{Mat, unit_or_zero, Vec};

fn within(area: Vec) -> Mat { return identity() - outer(unit_or_zero(area), unit_or_zero(area)); }

fn stress(area: Vec, step: Mat) -> Mat { return (identity() + step) * within(area); }

fn ratio(area: Vec, step: Mat) -> f32 { return 0.5 * contract(stress(area, step), stress(area, step)); }

fn change(area: Vec, step: Mat, added: Mat) -> vec3f {
  let rise = contract(stress(area, step + 0.5 * added), added);
  return vec3f(rise, contract(stress(area, step + added), added), 4e-7 * norm(added));
}

fn stress_change(area: Vec, step: Mat, added: Mat, exact: bool) -> Mat { return added * within(area); }
