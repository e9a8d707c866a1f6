// What the transfers know of a cell, in one word. Side 2 * axis + high is LINKED if the liquid goes on there, and KEPT
// unless a solid lies there. A kept side that is not linked faces the air, where the pressure is zero.

import package::lib::space::{DIM, IVec};

const LINKED = 1u;
const KEPT = 256u;
const UNKNOWN = 65536u;

// Barycentric weights: a cell lies in the simplex of its parent and the parent's nearest neighbour on each axis.
const NEIGHBOUR_WEIGHT = 0.25;
const PARENT_WEIGHT = 1.0 - NEIGHBOUR_WEIGHT * f32(DIM);

// The side of a cell that lies on its parent's surface.
fn outer_side(cell: IVec, axis: i32) -> u32 { return u32(2 * axis + (cell[axis] & 1)); }

fn outer_sides(cell: IVec) -> u32 {
  var bits = 0u;
  @unroll for (var axis = 0; axis < DIM; axis++) { bits |= 1u << outer_side(cell, axis); }
  return bits;
}

// The weights of a cell's parent and of the neighbour on each axis. Those across a solid go to the others.
fn weights_of(sides: u32, cell: IVec, rescale: bool) -> vec4f {
  var weights = vec4f(PARENT_WEIGHT * f32(sides >= UNKNOWN), 0.0, 0.0, 0.0);
  var total = PARENT_WEIGHT;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let side = outer_side(cell, axis);
    weights[axis + 1] = select(0.0, NEIGHBOUR_WEIGHT, (sides & (LINKED << side)) != 0u);
    total += select(0.0, NEIGHBOUR_WEIGHT, (sides & (KEPT << side)) != 0u);
  }
  return weights * select(1.0, 1.0 / total, rescale);
}
