import package::lib::space::{DIM, in_cube, unit_or_zero, Vec};

// In cells. Clear of the surface, so that rounding never leaves a particle inside.
const WALL_GAP = 0.01;
const SOLID_GAP = 0.02;
// In cells. Contact on nodes lets particles sink in, and past the middle of a plate its far side would let them go.
const DEEPEST = 0.25;

fn clear_of_walls(position: Vec, gap: f32) -> Vec {
  let low = args::domain::world_from_cell(Vec(gap));
  let high = args::domain::world_from_cell(Vec(args::domain::cells()) - gap);
  var result = position;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if args::domain::is_closed(axis, false) && result[axis] < low[axis] { result[axis] = low[axis]; }
    if args::domain::is_closed(axis, true) && result[axis] > high[axis] { result[axis] = high[axis]; }
  }
  return result;
}

fn within_walls(position: Vec) -> Vec { return clear_of_walls(position, WALL_GAP); }

fn keep_in_domain(particle: u32) {
  var position = args::position();
  @if(solid) {
    let dx = args::domain::dx();
    let earlier = looked_back(position);
    let excess = -args::solid::distance_to(earlier) - DEEPEST * dx;
    if excess > 0.0 { position += excess * args::solid::normal(earlier, 0.05 * dx); }
  }
  args::set_position(args::domain::wrapped_position(clear_of_walls(position, 0.0)));
}

// The collider stands as it did at the start of the step, so look back along its motion. By the midpoint rule, since
// a straight line misses a turning solid's surface by more than the gap.
@if(solid)
fn looked_back(position: Vec) -> Vec {
  var earlier = position;
  for (var stage = 1; stage <= 2; stage++) { earlier = position - 0.5 * f32(stage) * args::dt() * args::solid::velocity(earlier); }
  return earlier;
}

@if(solid)
fn out_of_solid(start: Vec) -> Vec {
  let dx = args::domain::dx();
  var motion = Vec();
  var position = start;
  for (var attempt = 0; attempt < 6; attempt++) {
    motion = position - looked_back(position);
    let depth = SOLID_GAP * dx - args::solid::distance_to(position - motion);
    if depth < 0.5 * SOLID_GAP * dx { return position; }
    position = within_walls(position + depth * args::solid::normal(position - motion, 0.05 * dx));
  }
  // Wedged between surfaces, where the normal leads nowhere: take the nearest free point in any direction.
  let directions = select(9, 27, DIM == 3);
  for (var probe = 0; probe < 12 * directions; probe++) {
    let reach = 0.1 * dx * pow(1.6, f32(probe / directions));
    let candidate = within_walls(start + reach * unit_or_zero(Vec(in_cube(probe % directions, 3) - 1)));
    if args::solid::distance_to(candidate - motion) > 0.5 * SOLID_GAP * dx { return candidate; }
  }
  return position;
}

fn main(particle: u32) {
  let before = args::position();
  var position = within_walls(before);
  @if(solid) position = out_of_solid(position);
  if all(position == before) { return; }
  args::set_position(position);
  args::set_velocity(args::flow::at(position));
  // A particle held against a wall would otherwise keep squeezing the film that it is in, and pump energy into it.
  @if(affine) args::set_affine(package::lib::space::Mat());
}
