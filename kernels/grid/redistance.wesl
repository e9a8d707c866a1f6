// Makes a level set a distance within a band: cells beside the surface from where it crosses the axes, the rest by
// Jacobi sweeps of the upwind Eikonal equation.

import package::lib::space::{along, DIM, IVec};

fn start(cell: IVec) {
  let phi = args::given(cell);
  var inverse_squares = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    var nearest = 0.0;
    @unroll for (var side = 0; side < 2; side++) {
      let other = args::given(cell + along(axis) * (2 * side - 1));
      if (other < 0.0) != (phi < 0.0) { nearest = max(nearest, 1.0 / max(phi / (phi - other), 1e-6)); }
    }
    inverse_squares += nearest * nearest;
  }
  let in_cells = select(args::band(), inverseSqrt(inverse_squares), inverse_squares > 0.0);
  args::set_phi(select(1.0, -1.0, phi < 0.0) * in_cells * args::dx());
}

// In cells, from that of the nearer neighbour along each axis.
fn upwind_distance(upwind: vec3f) -> f32 {
  let a = min(upwind.x, min(upwind.y, upwind.z));
  let c = max(upwind.x, max(upwind.y, upwind.z));
  let b = max(min(upwind.x, upwind.y), min(max(upwind.x, upwind.y), upwind.z));
  var reach = a + 1.0;
  if reach > b { reach = 0.5 * (a + b + sqrt(max(2.0 - (a - b) * (a - b), 0.0))); }
  if reach > c {
    let sum = a + b + c;
    reach = (sum + sqrt(max(sum * sum - 3.0 * (a * a + b * b + c * c - 1.0), 0.0))) / 3.0;
  }
  return reach;
}

fn sweep(cell: IVec) {
  let phi = args::given(cell);
  let sign = select(1.0, -1.0, phi < 0.0);
  let dx = args::dx();
  var upwind = vec3f(1e6);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    upwind[axis] = min(sign * args::given(cell - along(axis)), sign * args::given(cell + along(axis))) / dx;
  }
  // A neighbour across the surface marks a cell that `start` has fixed.
  args::set_phi(select(sign * min(abs(phi), upwind_distance(upwind) * dx), phi, any(upwind < vec3f())));
}
