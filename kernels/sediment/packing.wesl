// A source for transfer/scatter_nodes: -m grad w, followed by w V0.

import package::lib::space::{along, DIM, Vec};

// Mass and volume.
fn parcel_of(particle: u32) -> vec2f { return vec2f(args::mass(particle), args::volume(particle)); }

fn value(parcel: vec2f) -> vec4f { return select(vec4f(), vec4f(parcel.y), vec4i(0, 1, 2, 3) == vec4i(DIM)); }

fn weights(w: Vec) -> Vec { return w; }

fn term(parcel: vec2f, axis: i32, w: f32, slope: f32, offset: f32) -> Vec {
  return select(Vec(), Vec(-parcel.x * slope), along(axis) != package::lib::space::IVec());
}
