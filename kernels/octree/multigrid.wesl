// Between the rows of a tree and the regular grid of its level 1. Finest faces are interpolated multilinearly, and coarser ones
// are averaged as Grid to Tree does. Both keep rigid motion exact.

import package::lib::blocks::unpack;
import package::lib::space::{along, corner, DIM, in_cube, IVec, Vec};
import package::octree::levels::{across, coarser, finer, volume, width};
import package::viscous::multigrid::{CHILDREN, face_weights, first_parent};

// The weight of a face of level 1 that lies some steps along the normal from a face `rise` levels up.
fn tent(steps: i32, rise: i32) -> f32 { return (1.0 - f32(abs(steps)) / width(rise)) / volume(rise); }

fn averaged(site: IVec, a: i32, rise: i32) -> f32 {
  let side = 1 << u32(rise);
  var sum = 0.0;
  for (var k = 0; k < 1 << u32(rise * (DIM - 1)); k++) {
    let face = finer(site, rise) + across(a, k & (side - 1), k >> u32(rise));
    for (var steps = 1 - side; steps < side; steps++) { sum += tent(steps, rise) * args::coarse_at(face + steps * along(a), a); }
  }
  return sum;
}

fn prolong(row: u32) {
  let mass = args::mass();
  if all(mass == Vec()) { return; }
  let site = unpack(args::sites()) - 1;
  var sum = Vec();
  if args::levels() == 0 {
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      let parent = first_parent(site) + corner(k);
      sum += face_weights(site - 2 * parent) * args::coarse(parent);
    }
  } else {
    @unroll for (var a = 0; a < DIM; a++) { sum[a] = averaged(site, a, args::levels() - 1); }
  }
  args::set_x(args::x() + select(Vec(), sum, mass > Vec()));
}

// Whether any finest face takes from this site.
fn flag_band(site: IVec) {
  var is_near = false;
  for (var k = 0; k < select(9, 27, DIM == 3) && !is_near; k++) { is_near = args::tree::level_of(1, site + in_cube(k, 3) - 1) == 0; }
  args::set_in_band(u32(is_near));
}

fn gather_residual(site: IVec) {
  if all(args::mass() == Vec()) { return; }
  var sum = Vec();
  for (var line = 0; line < CHILDREN && args::in_band() != 0u; line += 4) {
    @unroll for (var k = 0; k < 4; k++) {
      var offset = in_cube(line, 4) - 1;
      offset.x = k - 1;
      sum += face_weights(offset) * args::fine(args::rows::finest(2 * site + offset));
    }
  }
  for (var level = 1; level < args::depth(); level++) {
    let first = args::rows::first_place(level);
    let shape = args::rows::shape(level);
    let rise = level - 1;
    let face = coarser(site, rise);
    let steps = site - finer(face, rise);
    let low = args::fine(args::rows::row_from(first, shape, face));
    @unroll for (var a = 0; a < DIM; a++) {
      let high = args::fine_at(args::rows::row_from(first, shape, face + along(a)), a);
      sum[a] += tent(steps[a], rise) * low[a] + tent((1 << u32(rise)) - steps[a], rise) * high;
    }
  }
  args::set_result(sum);
}
