// A source for scatter_nodes: a vector times the weight, or times its square for the diagonal of W K Wᵀ.
import package::lib::space::{to_3d, Vec};

fn parcel_of(vertex: u32) -> Vec { return args::values(vertex); }
fn value(parcel: Vec) -> vec4f { return vec4f(to_3d(parcel), 0.0); }
@if(squared) fn weights(w: Vec) -> Vec { return w * w; }
@if(!squared) fn weights(w: Vec) -> Vec { return w; }
fn term(parcel: Vec, axis: i32, w: f32, slope: f32, offset: f32) -> Vec { return Vec(); }
