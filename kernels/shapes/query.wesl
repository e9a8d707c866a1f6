// A shape as kernels of either dimension see it.

import package::lib::sides::outward_step;
import package::lib::space::{DIM, from_3d, IVec, to_3d, unit_or_zero, Vec};

fn distance_to(point: Vec) -> f32 { return args::shape::distance_to(to_3d(point)); }

fn velocity(point: Vec) -> Vec { return from_3d(args::shape::velocity(to_3d(point))); }

// Of the distance, from `step` behind to `step` ahead. A loop, so that the shape's code is inlined once.
fn differences(point: Vec, step: f32) -> Vec {
  var slope = Vec();
  for (var side = 0; side < 2 * DIM; side++) {
    let direction = Vec(outward_step(side));
    slope += direction * distance_to(point + step * direction);
  }
  return slope;
}

fn normal(point: Vec, step: f32) -> Vec { return unit_or_zero(differences(point, step)); }

// Samples the distance at origin + site * spacing.
fn sample(site: IVec) { args::set_distance(distance_to(args::origin() + Vec(site) * args::spacing())); }
