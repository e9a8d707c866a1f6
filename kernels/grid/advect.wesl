// Carries a cell or face field along the paths from grid/trace.

import package::lib::space::{DIM, IVec, Vec};

// In cells: as SOLID_BAND in grid/trace.
const BURIED = 1.8;
// Extrapolation goes along the axes, so under a slanted surface it stops short of that depth.
const BURIED_IF_INVALID = 0.5;

// Half 0 leads back, and half 1 ahead. Each component of a face field has paths of its own.
fn travel(component: i32, half: i32) -> Vec {
  var path = args::x_path();
  @if(y_path) if component == 1 { path = args::y_path(); }
  @if(z_path) if component == 2 { path = args::z_path(); }
  var result: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) { result[axis] = path[DIM * half + axis]; }
  return result;
}

// No projection or extrapolation reaches a buried face, so forces would pile up on it. It takes the solid's velocity.
@if(solid)
fn with_buried_faces(site: IVec, given: Vec) -> Vec {
  var result = given;
  let dx = args::domain::dx();
  if args::corner_depth() > dx { return result; }
  // A loop, so that the solid's code is inlined once.
  for (var axis = 0; axis < DIM; axis++) {
    var least_depth = BURIED;
    @if(valid) if (args::valid() & (1u << u32(axis))) == 0u { least_depth = BURIED_IF_INVALID; }
    let position = args::domain::face_centre(site, axis);
    if args::solid::distance_to(position) < -least_depth * dx { result[axis] = args::solid::velocity(position)[axis]; }
  }
  return result;
}

fn store(site: IVec, given: Vec) {
  var result = given;
  @if(solid) result = with_buried_faces(site, result);
  @if(depth) if args::depth() < -BURIED * args::domain::dx() { result = Vec(args::ambient()); }
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if args::faces && !args::domain::has_face(site, axis) { result[axis] = 0.0; }
  }
  @if(vectors) args::set_result(result);
  @if(!vectors) args::set_result(result.x);
}

fn semi_lagrangian(site: IVec) {
  var result = Vec();
  @unroll for (var component = 0; component < args::COMPONENTS; component++) {
    result[component] = args::before::at(Vec(site) + args::before::offset(component) + travel(component, 0), component).value;
  }
  store(site, result);
}

// Carries the estimate back again, and takes off half of what the round trip changed (Selle et al. 2008).
fn maccormack(site: IVec) {
  var result = Vec();
  @unroll for (var component = 0; component < args::COMPONENTS; component++) {
    let here = Vec(site) + args::before::offset(component);
    let ahead = travel(component, 1);
    let departed = args::before::at(here + travel(component, 0), component);
    let lost = args::given_at(site, component) - args::estimate::at(here + ahead, component).value;
    let corrected = departed.value + select(0.0, 0.5 * lost, any(ahead != Vec()));
    var limited = clamp(corrected, departed.least, departed.most);
    if args::reverts && limited != corrected { limited = departed.value; }
    result[component] = select(corrected, limited, args::limiter);
  }
  store(site, result);
}
