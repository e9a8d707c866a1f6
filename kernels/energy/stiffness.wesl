// A source for scatter_nodes that gathers too: V0 dP(∇u) Fnᵀ ∇w, which sums to the stiffness times u.

import package::lib::space::{add_scaled, IVec, Mat, Vec};
import package::materials::linearised::applied;

fn begin_tile(origin: IVec) { args::motion::load(origin); }

fn parcel_of(particle: u32) -> Mat {
  return args::volume(particle) * applied(args::tangent(particle), args::motion::at(args::position(particle)).gradient);
}

fn add_share(sum: vec4f, stress: Mat, w: Vec, slopes: Vec, offsets: Vec) -> vec4f {
  let in_layer = add_scaled(w.y * (slopes.x * stress[0]), w.x, slopes.y * stress[1]);
  @if(DIM3) return vec4f(add_scaled(add_scaled(sum.xyz, w.z, in_layer), w.x * w.y, slopes.z * stress[2]), 0.0);
  @if(!DIM3) return sum + vec4f(in_layer, 0.0, 0.0);
}
