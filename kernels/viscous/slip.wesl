// Slippery solids take no shear: the samples that touch one are dropped. That is right only where they follow the grid.

import package::lib::bits::has_bit;
import package::lib::edges::face_offset;
import package::lib::sides::cell_beyond;
import package::lib::space::{along, DIM, IVec, Vec};
import package::viscous::faces::{FIXED, SLIPPERY};

fn holds_and_slips(site: IVec, axis: i32) -> bool {
  let traits = args::traits(site);
  return has_bit(traits & (traits >> u32(FIXED - SLIPPERY)), SLIPPERY + axis);
}

fn frees(site: IVec, a: i32, b: i32) -> bool {
  return holds_and_slips(site, a) | holds_and_slips(site - along(b), a) | holds_and_slips(site, b) | holds_and_slips(site - along(a), b);
}

// Counts the wet faces beside a slippery collider, and those where its distance does not change by a cell for a cell.
// The domain's walls are left out: they always follow the grid, and would outnumber a collider's faces.
fn count_slants(site: IVec) {
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let here = args::distance_at(site, axis);
    let is_near_collider = here < -args::walls::depth(Vec(site) + face_offset(axis));
    if args::wet_at(axis) > 0.0 && here > 0.0 && is_near_collider && has_bit(args::traits(site), SLIPPERY + axis) {
      var steepest = 0.0;
      @unroll for (var side = 0; side < 2 * DIM; side++) {
        let there = args::distance_at(cell_beyond(site, side), axis);
        // Near a box's edge, the distance inside is to another side. Outside it is still true.
        let behind = args::distance_at(cell_beyond(site, side ^ 1), axis);
        if there < 0.0 { steepest = max(steepest, max(here - there, behind - here)); }
      }
      args::reduce_contacts(vec2f(f32(steepest > 0.0), f32(steepest > 0.0 && steepest < 0.99)));
    }
  }
}
