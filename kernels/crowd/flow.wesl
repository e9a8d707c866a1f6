// The explicit terms of the momentum equation on faces.
import package::lib::space::{along, DIM, IVec, Vec};

// Beyond a side the flow goes on unchanged. A no-slip side mirrors it about its own velocity, which is that of a solid
// lying against it.
fn beside(site: IVec, component: i32, axis: i32, high: bool) -> f32 {
  let other = site + along(axis) * select(-1, 1, high);
  let last = args::domain::last_face(component);
  let nearest = args::given_at(clamp(other, IVec(), last), component);
  let is_beyond = (other[axis] < 0) | (other[axis] > last[axis]);
  if !(is_beyond & (axis != component) & args::domain::is_no_slip(axis, high)) { return nearest; }
  var wall = 0.0;
  @if(solid) {
    let point = args::domain::face_centre(site, component) + 0.5 * args::domain::dx() * Vec(other - site);
    if args::solid::distance_to(point) < 0.25 * args::domain::dx() { wall = args::solid::velocity(point)[component]; }
  }
  return 2.0 * wall - nearest;
}

fn is_free(site: IVec, component: i32) -> bool {
  return args::domain::has_face(site, component) & !args::domain::is_wall(site, component);
}

// The flow along `axis` through the low or high side of a face's own cell.
fn carrier(site: IVec, component: i32, axis: i32, high: bool) -> f32 {
  let first = site + along(axis) * i32(high);
  let last = args::domain::last_face(axis);
  return 0.5 * (args::given_at(min(first, last), axis) + args::given_at(clamp(first - along(component), IVec(), last), axis));
}

fn donor_cell(site: IVec) {
  var result = args::given(site);
  @unroll for (var component = 0; component < DIM; component++) {
    let here = result[component];
    var outflow = 0.0;
    @unroll for (var side = 0; side < 2 * DIM; side++) {
      let high = (side & 1) == 1;
      let out = select(-1.0, 1.0, high) * carrier(site, component, side / 2, high);
      let there = beside(site, component, side / 2, high);
      // Less the flux of `here` itself, which sums to nothing in a flow free of divergence, and beside a solid would not.
      outflow += 0.5 * (out - args::upwind() * abs(out)) * (there - here);
    }
    if is_free(site, component) { result[component] = here - args::dt() / args::domain::dx() * outflow; }
  }
  args::set_result(result);
}

fn viscosity(site: IVec) {
  var result = args::given(site);
  @unroll for (var component = 0; component < DIM; component++) {
    var sum = 0.0;
    @unroll for (var side = 0; side < 2 * DIM; side++) { sum += beside(site, component, side / 2, (side & 1) == 1) - result[component]; }
    var is_moved = is_free(site, component);
    @if(open) is_moved &= args::open()[component] > 0.0;
    if is_moved { result[component] += args::rate() * sum; }
  }
  args::set_result(result);
}
