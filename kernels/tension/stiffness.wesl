// A source for scatter_nodes that gathers too: it sums to the surface's stiffness times u.

import package::lib::space::{IVec, Mat, Vec};
@if(conformal) import package::tension::conformal::stress_change;
@if(!conformal) import package::tension::area::stress_change;

fn begin_tile(origin: IVec) { args::motion::load(origin); }

fn parcel_of(sample: u32) -> Mat {
  let added = args::motion::at(args::position(sample)).gradient;
  return args::energy(sample) * stress_change(args::area(sample), args::step(sample), added, args::exact);
}

fn value(stress: Mat) -> vec4f { return vec4f(); }
fn weights(w: Vec) -> Vec { return w; }
fn term(stress: Mat, axis: i32, w: f32, slope: f32, offset: f32) -> Vec { return slope * stress[axis]; }
