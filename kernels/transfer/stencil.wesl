// The nodes that a particle reaches, and their weights. Weights are products of one factor per axis.

import package::lib::space::{DIM, IVec, nearest_site, Vec};

// Entry i holds, for each axis, the factor of the i-th node along it.
struct Stencil {
  weights: array<Vec, args::WIDTH>,
  // Of the weight's gradient, in 1/m.
  slopes: array<Vec, args::WIDTH>,
  // Of w r / D, in 1/m.
  moments: array<Vec, args::WIDTH>,
  // From the particle to the node, in m.
  offsets: array<Vec, args::WIDTH>,
}

// The grid is padded for a particle up to half a cell outside. One further out acts from there, with a whole stencil.
fn in_cells(position: Vec) -> Vec {
  return clamp(args::domain::cell_from_world(position), Vec(-0.5), Vec(args::domain::cells()) + 0.5);
}

fn first_node(position: Vec) -> IVec {
  let at = in_cells(position);
  var first: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) { first[axis] = args::spline::first_sample(at[axis]); }
  // Clamped again, since a position that is not finite can give anything.
  return clamp(nearest_site(first), IVec(-2), args::domain::cells());
}

// Beyond a periodic side, the node at the other end.
fn wrapped(node: IVec) -> IVec { return args::domain::wrapped(node); }

fn about(position: Vec, first: IVec) -> Stencil {
  let to_first = Vec(first) - in_cells(position);
  let per_metre = 1.0 / args::domain::dx();
  var stencil: Stencil;
  @unroll for (var i = 0; i < args::WIDTH; i++) {
    let offset = to_first + f32(i);
    stencil.offsets[i] = offset * args::domain::dx();
    @unroll for (var axis = 0; axis < DIM; axis++) {
      stencil.weights[i][axis] = args::spline::weight(offset[axis]);
      stencil.slopes[i][axis] = args::spline::slope(i, offset[axis]) * per_metre;
      stencil.moments[i][axis] = args::spline::gradient_weight(i, offset[axis]) * per_metre;
    }
  }
  return stencil;
}
