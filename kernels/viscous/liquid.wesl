// The liquid as a region. It goes on through walls, and ends at open sides.

import package::lib::blocks::site_in;
import package::lib::space::{corner, corner_weight, DIM, IVec, nearest_site, Vec};

// In cells. A face this far from the liquid can still belong to a stress sample that holds some.
const MARGIN = 2.2;

fn depth(point: Vec) -> f32 {
  var result = -1e3;
  @if(liquid) {
    let first = floor(point - 0.5);
    result = 0.0;
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      result += corner_weight(k, point - 0.5 - first) * args::liquid(nearest_site(first) + corner(k));
    }
    result /= args::domain::dx();
  }
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if args::domain::is_open(axis, false) { result = max(result, -point[axis]); }
    if args::domain::is_open(axis, true) { result = max(result, point[axis] - f32(args::domain::cells()[axis])); }
  }
  return result;
}

fn flag_block(block: IVec) {
  for (var place = 0u; place < 64u; place++) {
    let site = site_in(block, place);
    var is_near = all(site >= IVec()) && all(site <= args::domain::cells());
    @if(liquid) is_near = is_near && args::liquid(site) < MARGIN * args::domain::dx();
    if is_near {
      args::set_flags(1u);
      return;
    }
  }
}
