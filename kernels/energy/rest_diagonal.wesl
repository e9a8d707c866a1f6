// A source for scatter_nodes: the diagonal of the stiffness at rest, V0 ((λ + μ) ∇w ∇wᵀ + μ |∇w|² I) (Jiang 2015, A.6.1).

import package::lib::space::{along, Vec};

fn parcel_of(particle: u32) -> vec2f {
  let moduli = args::volume(particle) * args::moduli(particle);
  return max(vec2f(moduli.x + moduli.y, moduli.x), vec2f());
}

fn value(parcel: vec2f) -> vec4f { return vec4f(); }
fn weights(w: Vec) -> Vec { return w * w; }
fn term(parcel: vec2f, axis: i32, w: f32, slope: f32, offset: f32) -> Vec { return slope * slope * (parcel.x * Vec(along(axis)) + parcel.y); }
