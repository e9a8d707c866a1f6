// Jacobi sweeps of the upwind equations that fast marching solves: the same fixed point, in parallel. `size` is the
// distance in cells, and is negative in the cells beside the contour, which keep theirs.
import package::grid::redistance::upwind_distance;
import package::lib::space::{along, DIM, IVec, Vec};

fn start(cell: IVec) {
  let given = max(abs(args::phi()) / args::dx(), 1e-6);
  let is_beside = args::contour::is_beside(cell);
  args::set_size(select(select(given, args::band(), args::redistance), -given, is_beside));
}

fn sweep(cell: IVec) {
  var size = args::sizes(cell);
  var upwind = vec3f(1e6);
  var sides = IVec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let low = select(abs(args::sizes(cell - along(axis))), 1e6, cell[axis] == 0);
    let high = select(abs(args::sizes(cell + along(axis))), 1e6, cell[axis] == args::cells()[axis] - 1);
    upwind[axis] = min(low, high);
    sides[axis] = select(1, -1, low <= high);
  }
  if args::redistance & (size > 0.0) { size = min(upwind_distance(upwind), args::band()); }
  args::set_size(size);
  if size >= args::band() { return; }
  var label = args::labels(cell);
  if (size < 0.0) & (label != 0.0) {
    args::set_label(label);
    args::set_velocity(args::velocities(cell));
    return;
  }
  var sum = Vec();
  var weights = 0.0;
  var most = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let other = cell + along(axis) * sides[axis];
    let theirs = args::labels(other);
    let weight = f32(theirs != 0.0) * max(abs(size) - upwind[axis], 0.0);
    sum += weight * args::velocities(other);
    weights += weight;
    if weight > most {
      most = weight;
      label = theirs;
    }
  }
  args::set_label(label);
  args::set_velocity(sum / max(weights, 1e-30));
}
