// Where the flow at a site was a step ago, and where it will be a step on.

import package::lib::space::{DIM, IVec, Vec};

// In cells. Cells this deep in a solid still weigh in when the fluid beside it is interpolated.
const SOLID_BAND = 1.8;

// A ramped flow dies away at a solid's surface. Cut faces that it did not carry would be pushed by the pressure without
// end, so they move with the flow this many cells out.
const STAND_OFF = 0.5;

fn main(site: IVec) {
  let dx = args::domain::dx();
  let start = args::domain::world_from_cell(Vec(site) + args::offset());
  var sampled = start;
  @if(stands_off) {
    let gap = args::solid::distance_to(start);
    if gap < STAND_OFF * dx && gap > -SOLID_BAND * dx { sampled += (STAND_OFF * dx - gap) * args::solid::normal(start, 0.25 * dx); }
  }
  var first: Vec;
  var latest = Vec();
  // A loop, so that the sampler's code is inlined once.
  for (var stage = 0; stage < args::stages(); stage++) {
    latest = args::dt() * args::flow::at(sampled - 0.5 * latest);
    if stage == 0 { first = latest; }
  }
  var back = -latest;
  // Both paths bend alike to second order, which saves tracing the second.
  let ahead = 2.0 * first - latest;
  var is_clear = !leaves(start + back) && !leaves(start + ahead);
  @if(solid) {
    let depth = args::solid::distance_to(start + back);
    if depth < 0.0 && depth > -SOLID_BAND * dx && (args::fills_solids() != 0 || args::solid::distance_to(start) > 0.0) {
      back -= depth * args::solid::normal(start + back, 0.25 * dx);
    }
    is_clear = is_clear && depth >= 0.0 && args::solid::distance_to(start + ahead) >= 0.0;
  }
  var path: array<f32, 2 * DIM>;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    path[axis] = back[axis] / dx;
    // Zero marks a path that cannot be retraced.
    path[DIM + axis] = select(0.0, ahead[axis] / dx, is_clear);
  }
  args::set_path(path);
}

// Whether a position lies beyond the last cell centres of an open side.
fn leaves(position: Vec) -> bool {
  let point = args::domain::cell_from_world(position);
  var result = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    result |= args::domain::is_open(axis, false) && point[axis] < 0.5;
    result |= args::domain::is_open(axis, true) && point[axis] > f32(args::domain::cells()[axis]) - 0.5;
  }
  return result;
}
