import package::lib::space::{along, corner, DIM, from_3d, IVec, Vec};

fn add_force(site: IVec) {
  @if(mask) if args::mask() == 0u { return; }
  args::set_velocity(args::velocity() + args::dt() * from_3d(args::acceleration()));
}

fn linear_flow(site: IVec) {
  let rows = array(args::x_gradient(), args::y_gradient(), args::z_gradient());
  var velocity = from_3d(args::mean());
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let point = select(args::domain::world_from_cell(Vec(site)), args::domain::face_centre(site, axis), args::faces);
    velocity[axis] += dot(from_3d(rows[axis]), point - from_3d(args::centre()));
  }
  args::set_velocity(velocity);
}

fn speed_at_centre(cell: IVec) {
  var mean: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    mean[axis] = 0.5 * (args::values_at(cell, axis) + args::values_at(cell + along(axis), axis));
  }
  args::set_speed(length(mean));
}

fn mean_of_corners(cell: IVec) {
  var sum = args::values(cell);
  @unroll for (var k = 1; k < 1 << DIM; k++) { sum += args::values(cell + corner(k)); }
  @if(vectors) args::set_speed(length(sum) / f32(1 << u32(DIM)));
  @if(!vectors) args::set_speed(sum / f32(1 << u32(DIM)));
}
