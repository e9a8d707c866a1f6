import package::lib::space::{DIM, from_3d, IVec, Vec};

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
