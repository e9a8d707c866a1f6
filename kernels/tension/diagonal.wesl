// A source for scatter_nodes: about the diagonal of the surface's stiffness at rest, k |dA| n nᵀ |∇w - n (n · ∇w)|².
// The `conformal` form has I for n nᵀ.

import package::lib::space::{unit_or_zero, Vec};

struct Parcel { energy: f32, squares: Vec }

fn parcel_of(sample: u32) -> Parcel {
  let n = unit_or_zero(args::area(sample));
  return Parcel(max(args::energy(sample), 0.0), n * n);
}

fn value(parcel: Parcel) -> vec4f { return vec4f(); }
fn weights(w: Vec) -> Vec { return w * w; }
fn term(parcel: Parcel, axis: i32, w: f32, slope: f32, offset: f32) -> Vec {
  return parcel.energy * slope * slope * max(1.0 - parcel.squares[axis], 0.0) * select(parcel.squares, Vec(1.0), args::conformal);
}
