import package::lib::space::{along, DIM, from_3d, IVec, to_3d};

// The share of a cell that the source covers.
fn cover(distance: f32) -> f32 { return saturate(0.5 - distance / args::dx()); }

// Partly covered cells are held at their share, and not blended, so that the result does not depend on the step.
fn hold(cell: IVec) {
  let share = cover(args::distance());
  let wanted = args::value() * share;
  if share > 0.0 && (share == 1.0 || (wanted - args::field()) * wanted > 0.0) { args::set_field(wanted); }
}

fn lift_at(given: IVec) -> f32 {
  let cell = args::domain::wrapped(given);
  var lift = 0.0;
  @if(density) lift += args::density_lift() * args::density(cell);
  @if(temperature) lift += args::thermal_lift() * (args::temperature(cell) - args::ambient());
  return lift;
}

fn buoyancy(site: IVec) {
  var velocity = args::velocity();
  let here = lift_at(site);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    velocity[axis] += args::dt() * args::up()[axis] * 0.5 * (here + lift_at(site - along(axis)));
  }
  args::set_velocity(velocity);
}

// The moments about the origin, then the amount.
fn measure(cell: IVec) {
  args::reduce_moments(args::density() * args::domain::cell_volume() * vec4f(to_3d(args::domain::cell_centre(cell)), 1.0));
}

fn place(cell: IVec) {
  let point = args::source::cell_from_world(args::domain::cell_centre(cell) - from_3d(args::offset()));
  if args::source::has_cell(IVec(floor(point))) { args::set_result(args::given::at(point, 0).value); }
}
