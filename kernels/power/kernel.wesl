// What a transport plan starts from.

import package::lib::ball::radius_of;
import package::lib::space::{DIM, IVec, product, Vec};

// The share of a kernel that lies on this side of a plane, at a distance in its standard deviations: a logistic fit to erf.
fn share_within(distance: Vec) -> Vec { return 1.0 / (1.0 + exp(-1.7 * max(distance, Vec(-2.0)))); }

@if(solid) fn cells_to_solid(point: Vec) -> f32 { return args::solid::distance_to(args::grid::world_from_cell(point)) / args::grid::dx(); }
@if(!solid) fn cells_to_solid(point: Vec) -> f32 { return 1e6; }

// The share of a kernel that is clear of walls and solids.
fn room_around(point: Vec, sharpness: f32) -> f32 {
  let scale = sqrt(2.0 * sharpness);
  let walls = share_within(scale * point) * share_within(scale * (Vec(args::grid::cells()) - point));
  return product(walls) * share_within(Vec(scale * cells_to_solid(point))).x;
}

fn measure_room(cell: IVec) {
  args::set_capacity(saturate(0.5 + cells_to_solid(Vec(cell) + 0.5)));
  args::set_around(room_around(Vec(cell) + 0.5, 0.5));
}

fn shape(particle: u32) {
  var shape: array<f32, DIM + 3>;
  let centre = clamp(args::grid::cell_from_world(args::position()), Vec(), Vec(args::grid::cells())) - 0.5;
  @unroll for (var axis = 0; axis < DIM; axis++) { shape[axis] = centre[axis]; }
  var ratio = 1.0;
  @if(adaptive) ratio = min(radius_of(args::least()) / radius_of(args::volume()), 1.0);
  // A volume of zero is reported elsewhere, and must not make every kernel fill the grid meanwhile.
  shape[DIM] = 0.5 * select(1.0, ratio * ratio, args::least() > 0.0);
  shape[DIM + 1] = args::volume() * args::rescale();
  shape[DIM + 2] = radius_of(shape[DIM + 1]);
  args::set_shapes(shape);
  let integral = product(Vec(sqrt(3.1415927 / shape[DIM]))) * room_around(centre + 0.5, shape[DIM]);
  args::set_normalised(shape[DIM + 1] / integral);
}
