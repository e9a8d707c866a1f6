// Jiang, Schroeder and Teran 2017, equation 38: on a grid that moves by dt u, B gains half the skew part of sum w v' e^T,
// where e is a node's displacement less the particle's. Both factors are taken about their means, so nothing cancels.

import package::lib::space::{DIM, in_cube, Mat, product, Vec};

fn main(particle: u32) {
  let position = args::position();
  let first = args::stencil::first_node(position);
  let s = args::stencil::about(position, first);
  @if(!periodic) let velocities = args::velocities_window(first);
  @if(!periodic) let motions = args::motions_window(first);
  var sum = Mat();
  @unroll for (var node = 0; node < args::NODES; node++) {
    let at = in_cube(node, args::WIDTH);
    var weights: Vec;
    @unroll for (var axis = 0; axis < DIM; axis++) { weights[axis] = s.weights[at[axis]][axis]; }
    @if(!periodic) let there = array(args::velocities_in(velocities, at), args::motions_in(motions, at));
    @if(periodic) let site = args::stencil::wrapped(first + at);
    @if(periodic) let there = array(args::velocities(site), args::motions(site));
    let velocity = product(weights) * (there[0] - args::mean_velocity());
    let motion = there[1] - args::mean_motion();
    @unroll for (var column = 0; column < DIM; column++) { sum[column] += velocity * motion[column]; }
  }
  args::set_affine(args::affine() + (0.5 * args::dt() / args::inertia()) * (sum - transpose(sum)));
}
