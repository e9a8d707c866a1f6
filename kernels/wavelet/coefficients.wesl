// Work on wavelet coefficients, slot by slot. See wavelet/line for their layout.

import package::lib::space::{DIM, IVec, to_3d, UVec, Vec};

// What differentiating along each axis multiplies a coefficient by.
fn derivatives(slot: IVec) -> Vec {
  var result = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) { result[axis] = args::factors(u32(DIM * slot[axis] + axis)); }
  return result;
}

// The least-squares solution of curl q = u, in the gauge kappa . q = 0.
fn potential(slot: IVec) {
  let kappa = to_3d(derivatives(slot));
  let size = dot(kappa, kappa);
  let q = cross(to_3d(args::velocity()), kappa) * select(0.0, 1.0 / size, size > 0.0);
  @if(DIM3) args::set_result(q);
  @if(!DIM3) args::set_result(q.z);
}

// The uniform flow, which has no wavelet potential: the coefficients at which every derivative vanishes.
fn through_flow() {
  var result = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    var slot = IVec();
    if !args::domain::is_periodic(axis) { slot[axis] = args::domain::cells()[axis]; }
    result[axis] = select(0.0, args::velocity_at(slot, axis), all(derivatives(slot) == Vec()));
  }
  args::set_result(result);
}

fn add_through_flow(site: IVec) {
  let at = (Vec(site) - 0.5 * Vec(args::domain::cells())) * args::domain::dx();
  let flow = args::flow();
  @if(DIM3) args::set_potential(args::potential() + select(Vec(), flow.yzx * at.zxy, site < args::domain::cells()));
  @if(!DIM3) args::set_potential(args::potential() + flow.x * at.y - flow.y * at.x);
}

fn drop_levels(slot: IVec) {
  let cells = args::domain::cells();
  let finest_kept = max(cells >> UVec(u32(clamp(args::levels(), 0.0, 30.0))), IVec(1));
  args::set_result(args::values() * f32(!any((slot >= finest_kept) & (slot < cells))));
}
