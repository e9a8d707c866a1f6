// A source for scatter_nodes that gathers too: V0 dP(∇u) Fnᵀ ∇w, which sums to the stiffness times u.
// A thread sums the particles of one tile, so it loads their nodes once for all of them.

import package::lib::space::{add_scaled, DIM, IVec, ivec, Mat, Vec};
import package::materials::linearised::applied;

var<private> loaded = IVec(-1000);
var<private> nodes: array<Vec, args::NODES>;

fn load_nodes(first: IVec) {
  loaded = first;
  let window = args::motion_window(first);
  @unroll for (var node = 0; node < args::NODES; node++) {
    nodes[node] = args::motion_in(window, ivec(node % args::WIDTH, node / args::WIDTH % args::WIDTH, node / (args::WIDTH * args::WIDTH)));
  }
}

fn gradient_at(position: Vec) -> Mat {
  let first = args::stencil::first_node(position) & IVec(-args::SIDE);
  if any(first != loaded) { load_nodes(first); }
  let s = args::stencil::about(position, first);
  var gradient = Mat();
  @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
    // The slopes along x and y, then the value.
    var layer = array<Vec, 3>();
    @unroll for (var j = 0; j < args::WIDTH; j++) {
      var value = Vec();
      var slope = Vec();
      @unroll for (var i = 0; i < args::WIDTH; i++) {
        let motion = nodes[(k * args::WIDTH + j) * args::WIDTH + i];
        value = add_scaled(value, s.weights[i].x, motion);
        slope = add_scaled(slope, s.slopes[i].x, motion);
      }
      layer[0] += s.weights[j].y * slope;
      layer[1] += s.slopes[j].y * value;
      layer[2] += s.weights[j].y * value;
    }
    @if(DIM3) gradient += Mat(s.weights[k].z * layer[0], s.weights[k].z * layer[1], s.slopes[k].z * layer[2]);
    @if(!DIM3) gradient = Mat(layer[0], layer[1]);
  }
  return gradient;
}

fn parcel_of(particle: u32) -> Mat {
  return args::volume(particle) * applied(args::tangent(particle), gradient_at(args::position(particle)));
}

fn add_share(sum: vec4f, stress: Mat, w: Vec, slopes: Vec, offsets: Vec) -> vec4f {
  let in_layer = add_scaled(w.y * (slopes.x * stress[0]), w.x, slopes.y * stress[1]);
  @if(DIM3) return vec4f(add_scaled(add_scaled(sum.xyz, w.z, in_layer), w.x * w.y, slopes.z * stress[2]), 0.0);
  @if(!DIM3) return sum + vec4f(in_layer, 0.0, 0.0);
}
