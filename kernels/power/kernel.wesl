// What a transport plan starts from.

import package::lib::space::{DIM, IVec, product, Vec};

@if(DIM3) fn radius_of(volume: f32) -> f32 { return pow(volume * 0.23873241, 1.0 / 3.0); }
@if(!DIM3) fn radius_of(volume: f32) -> f32 { return sqrt(volume * 0.31830989); }

// The share of the narrowest kernel that lies on this side of a plane, at a distance in cells: a logistic fit to erf.
fn share_within(distance: Vec) -> Vec { return 1.0 / (1.0 + exp(-1.7 * max(distance, Vec(-2.0)))); }

fn measure_room(cell: IVec) {
  let centre = Vec(cell) + 0.5;
  var capacity = 1.0;
  var around = product(share_within(centre) * share_within(Vec(args::grid::cells()) - centre));
  @if(solid) {
    let distance = args::solid::distance_to(args::grid::cell_centre(cell)) / args::grid::dx();
    capacity = saturate(0.5 + distance);
    around *= share_within(Vec(distance)).x;
  }
  args::set_capacity(capacity);
  args::set_around(around);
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
}
