// A source for scatter_nodes: w m (v + C r) - scale V0 stress grad w, followed by w m. Each part is optional.

import package::lib::space::{add_scaled, Mat, Vec};

struct Parcel {
  mass: f32,
  momentum: Vec,
  affine: Mat,
  push: Mat,
}

fn parcel_of(particle: u32) -> Parcel {
  var parcel: Parcel;
  @if(mass) {
    parcel.mass = args::mass(particle);
    parcel.momentum = parcel.mass * args::velocity(particle);
  }
  @if(affine) parcel.affine = parcel.mass * args::affine(particle);
  @if(stress) parcel.push = -args::scale() * args::volume(particle) * args::stress(particle);
  return parcel;
}

fn along_axis(parcel: Parcel, axis: i32, w: Vec, slopes: Vec, offsets: Vec) -> Vec {
  var sum = Vec();
  @if(affine) sum = w[axis] * offsets[axis] * parcel.affine[axis];
  @if(stress) sum = add_scaled(sum, slopes[axis], parcel.push[axis]);
  return sum;
}

// Nested by axis, so that the nodes of a stencil share most of the work.
fn add_share(sum: vec4f, parcel: Parcel, w: Vec, slopes: Vec, offsets: Vec) -> vec4f {
  let in_row = add_scaled(along_axis(parcel, 0, w, slopes, offsets), w.x, parcel.momentum);
  let in_layer = add_scaled(w.y * in_row, w.x, along_axis(parcel, 1, w, slopes, offsets));
  @if(DIM3) return vec4f(
    add_scaled(add_scaled(sum.xyz, w.z, in_layer), w.x * w.y, along_axis(parcel, 2, w, slopes, offsets)),
    fma(w.x * w.y, w.z * parcel.mass, sum.w),
  );
  @if(!DIM3) return sum + vec4f(in_layer, w.x * w.y * parcel.mass, 0.0);
}
