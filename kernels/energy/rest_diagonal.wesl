// A source for scatter_nodes: the diagonal of the stiffness at rest, V0 ((λ + μ) ∇w ∇wᵀ + μ |∇w|² I) (Jiang 2015, A.6.1).

import package::lib::space::{to_3d, Vec};

fn parcel_of(particle: u32) -> vec2f {
  let moduli = args::volume(particle) * args::moduli(particle);
  return max(vec2f(moduli.x + moduli.y, moduli.x), vec2f());
}

fn add_share(sum: vec4f, parcel: vec2f, w: Vec, slopes: Vec, offsets: Vec) -> vec4f {
  let gradient = slopes * package::lib::matrix::cofactors(w);
  return sum + vec4f(to_3d(parcel.x * gradient * gradient + parcel.y * dot(gradient, gradient)), 0.0);
}
