// A source for scatter_nodes, of a number in the first component: w (amount + tilt · r) + flux · ∇w, followed by w capacity.
// With `squared` it is the diagonal w² amount + conductance |∇w|². With `motion`, a field u, it is w amount u + conductance ∇u · ∇w.

import package::lib::space::{DIM, IVec, Vec};

struct Parcel {
  amount: f32,
  capacity: f32,
  tilt: Vec,
  flux: Vec,
}

@if(motion) fn begin_tile(origin: IVec) { args::motion::load(origin); }

fn parcel_of(particle: u32) -> Parcel {
  var parcel: Parcel;
  @if(amount) parcel.amount = args::amount(particle);
  @if(capacity) parcel.capacity = args::capacity(particle);
  @if(tilt) parcel.tilt = parcel.capacity * args::tilt(particle);
  @if(conductance) parcel.flux = Vec(args::conductance(particle));
  @if(motion) {
    let u = args::motion::at(args::position(particle));
    parcel.amount *= u.value.x;
    parcel.flux *= transpose(u.gradient)[0];
  }
  return parcel;
}

fn value(parcel: Parcel) -> vec4f { return vec4f(parcel.amount, 0.0, vec2f(f32(DIM == 2), f32(DIM == 3)) * parcel.capacity); }

fn weights(w: Vec) -> Vec { return select(w, w * w, args::squared); }

fn term(parcel: Parcel, axis: i32, w: f32, slope: f32, offset: f32) -> Vec {
  var sum = 0.0;
  @if(tilt) sum = w * offset * parcel.tilt[axis];
  @if(conductance) sum += select(slope, slope * slope, args::squared) * parcel.flux[axis];
  return Vec(sum);
}
