// A velocity Sampler: the curl of a potential's spline. In 2D the potential is the z component of a 3D one.

import package::lib::space::{along, DIM, from_3d, Vec};

fn at(position: Vec) -> Vec {
  let in_cells = args::domain::wrapped_point(args::domain::cell_from_world(position));
  let point = clamp(in_cells, Vec(), Vec(args::domain::cells()));
  var q = vec3f();
  var curl = vec3f();
  @unroll for (var component = 0; component < 2 * DIM - 3; component++) {
    const axis = select(2, component, DIM == 3);
    let found = args::spline::at(point + 1.0 - 0.5 * Vec(along(axis)), component);
    q[axis] = found.value;
    curl[(axis + 1) % 3] += found.slope[(axis + 2) % 3];
    curl[(axis + 2) % 3] -= found.slope[(axis + 1) % 3];
  }
  var velocity = from_3d(curl) / args::domain::dx();
  @if(ramp) velocity = args::ramp::velocity(point, q, velocity);
  return velocity;
}
