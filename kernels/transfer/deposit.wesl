// A source for scatter_nodes: w m (v + C r) + scale (w load - V0 stress grad w), followed by w m. Each part is optional.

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
  @if(load) parcel.momentum += args::scale() * args::load(particle);
  @if(affine) parcel.affine = parcel.mass * args::affine(particle);
  @if(stress) parcel.push = -args::scale() * args::volume(particle) * args::stress(particle);
  return parcel;
}

@if(DIM3) fn value(parcel: Parcel) -> vec4f { return vec4f(parcel.momentum, parcel.mass); }
@if(!DIM3) fn value(parcel: Parcel) -> vec4f { return vec4f(parcel.momentum, parcel.mass, 0.0); }

fn weights(w: Vec) -> Vec { return w; }

fn term(parcel: Parcel, axis: i32, w: f32, slope: f32, offset: f32) -> Vec {
  var sum = Vec();
  @if(affine) sum = w * offset * parcel.affine[axis];
  @if(stress) sum = add_scaled(sum, slope, parcel.push[axis]);
  return sum;
}
