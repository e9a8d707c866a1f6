// Weights that are stored: for each particle a box of nodes, x fastest, with a gradient of w D⁻¹ r.

import package::lib::space::{DIM, IVec, ivec, Mat, Vec};

struct Listed {
  first: IVec,
  size: IVec,
  start: u32,
  // The mean of the nodes by weight, in cells from the first.
  centre: Vec,
  // Takes an offset in cells to D⁻¹ r, in 1/m.
  inverse: Mat,
  // Makes the stored values sum to 1.
  scale: f32,
}

fn of_particle(particle: u32) -> Listed {
  var listed: Listed;
  listed.first = args::boxes::first_node(particle);
  listed.size = args::boxes::last_node(particle) - listed.first + 1;
  listed.start = args::starts(particle);
  listed.scale = args::moments_at(particle, DIM * (DIM + 1));
  @unroll for (var axis = 0; axis < DIM; axis++) {
    listed.centre[axis] = args::moments_at(particle, axis);
    @unroll for (var other = 0; other < DIM; other++) {
      listed.inverse[axis][other] = args::moments_at(particle, DIM * (1 + min(axis, other)) + max(axis, other));
    }
  }
  return listed;
}

fn layers(listed: Listed) -> i32 { return select(1, listed.size[DIM - 1], DIM == 3); }

// Zero outside the box. Loading what may not count is cheaper than a branch.
fn weight(listed: Listed, node: IVec) -> f32 {
  let is_inside = all(node >= IVec()) && all(node < listed.size);
  let entry = dot(node, ivec(1, listed.size.x, listed.size.x * listed.size.y));
  return select(0.0, listed.scale * args::values(listed.start + u32(select(0, entry, is_inside))), is_inside);
}
