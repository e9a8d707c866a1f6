// Solves y = dt v(x + y) for each particle's move y, by Newton with halving (Jiang 2015, A.6.2).

import package::lib::cramer::cramer;
import package::lib::matrix::{cofactors, identity, outer};
import package::lib::space::{DIM, in_cube, Mat, product, Vec};

// A node counts in full from this share of the particle's mass. The velocity of a lighter one is hardly determined.
const SOLID_SHARE = 0.01;
// The weight of the particle's own velocity, which is all that is left beyond the last node with mass.
const OWN_WEIGHT = 1e-6;

struct Flow {
  velocity: Vec,
  gradient: Mat,
}

fn flow_at(position: Vec, own: Vec) -> Flow {
  let first = args::stencil::first_node(position);
  var s = args::stencil::about(position, first);
  var sums = Flow(OWN_WEIGHT * own, Mat());
  var weight = OWN_WEIGHT;
  var weight_slope = Vec();
  for (var index = 0; index < args::NODES; index++) {
    let offset = in_cube(index, args::WIDTH);
    var w: Vec;
    var slopes: Vec;
    @unroll for (var axis = 0; axis < DIM; axis++) {
      w[axis] = s.weights[offset[axis]][axis];
      slopes[axis] = s.slopes[offset[axis]][axis];
    }
    let node = args::stencil::wrapped(first + offset);
    var trust = 1.0;
    @if(masses) trust = min(1.0, args::masses(node) / (SOLID_SHARE * args::mass()));
    let velocity = args::velocities(node);
    let slope = trust * slopes * cofactors(w);
    weight += trust * product(w);
    weight_slope += slope;
    sums.velocity += trust * product(w) * velocity;
    sums.gradient += outer(velocity, slope);
  }
  let mean = sums.velocity / weight;
  return Flow(mean, (sums.gradient - outer(mean, weight_slope)) * (1.0 / weight));
}

fn solved(matrix: Mat, wanted: Vec) -> Vec {
  let size = determinant(matrix);
  return select(wanted, cramer(matrix, wanted) / size, size > 1e-3);
}

fn main(particle: u32) {
  let dt = args::dt();
  let own = args::own_velocity();
  var best = Vec();
  var least = 3e38;
  var step = Vec();
  var halvings = 0;
  for (var trial = 0; trial < 32 && halvings <= 14 && least > 1e-5 * args::dx(); trial++) {
    let flow = flow_at(args::position() + (best + step), own);
    let miss = dt * flow.velocity - (best + step);
    if length(miss) < least {
      best += step;
      least = length(miss);
      step = solved(identity() - dt * flow.gradient, miss);
      halvings = 0;
      // A step this short needs no test.
      if length(step) < 1e-3 * args::dx() {
        best += step;
        break;
      }
    } else {
      step *= 0.5;
      halvings++;
    }
  }
  args::set_position(args::position() + best);
}
