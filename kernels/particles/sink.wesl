import package::lib::space::DIM;

fn main(particle: u32) {
  let position = args::position();
  let in_cells = args::domain::cell_from_world(position);
  var gone = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    gone |= in_cells[axis] < 0.0 && args::domain::is_open(axis, false);
    gone |= in_cells[axis] >= f32(args::domain::cells()[axis]) && args::domain::is_open(axis, true);
  }
  @if(shape) gone |= args::shape::distance_to(position) < 0.0;
  args::set_keep(u32(!gone));
}
