// A source for scatter_nodes that gathers too: V0 dP(∇u) Fnᵀ ∇w, which sums to the stiffness times u.

import package::lib::space::{IVec, Mat, Vec};
@if(dense) import package::materials::dense::applied;
@if(!dense) import package::materials::linearised::applied;

fn begin_tile(origin: IVec) { args::motion::load(origin); }

fn parcel_of(particle: u32) -> Mat {
  return args::volume(particle) * applied(args::tangent(particle), args::motion::at(args::position(particle)).gradient);
}

fn value(stress: Mat) -> vec4f { return vec4f(); }
fn weights(w: Vec) -> Vec { return w; }
fn term(stress: Mat, axis: i32, w: f32, slope: f32, offset: f32) -> Vec { return slope * stress[axis]; }
