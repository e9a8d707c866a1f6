// One layer: an invalid value becomes the mean of its valid axis neighbours. Only invalid values are written and only
// valid ones read, and the mask is a fresh array, so thread order cannot matter.

import package::lib::sides::cell_beyond;
import package::lib::space::{DIM, IVec};

fn beside(site: IVec, side: i32) -> IVec { return args::domain::wrapped(cell_beyond(site, side)); }

fn main(site: IVec) {
  let was_valid = args::mask(site);
  args::set_valid(was_valid);
  if was_valid == (1u << args::COMPONENTS) - 1u { return; }
  var masks: array<u32, 2 * DIM>;
  var reached = 0u;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    masks[side] = args::mask(beside(site, side));
    reached |= masks[side];
  }
  reached &= ~was_valid;
  if reached == 0u { return; }
  var valid = was_valid;
  @unroll for (var axis = 0; axis < args::COMPONENTS; axis++) {
    const bit = 1u << u32(axis);
    if (reached & bit) != 0u && (!args::faces || args::domain::has_face(site, axis)) {
      var sum = 0.0;
      var count = 0.0;
      @unroll for (var side = 0; side < 2 * DIM; side++) {
        if (masks[side] & bit) != 0u {
          sum += args::values_at(beside(site, side), axis);
          count += 1.0;
        }
      }
      args::store_values_at(site, axis, sum / count);
      valid |= bit;
    }
  }
  args::set_valid(valid);
}
