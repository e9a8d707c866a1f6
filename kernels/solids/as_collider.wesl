// A mesh's distance and velocity, sampled at a domain's nodes. The velocity comes first, and the distance last.
import package::lib::space::{corner, corner_weight, DIM, from_3d, IVec, to_3d, Vec};

// Farther than this many cells from the mesh's bounds, the distance to those will do.
const BAND = 4.0;

fn sample(node: IVec) {
  let point = args::domain::world_from_cell(Vec(node));
  let outside = length(max(max(args::low() - point, point - args::high()), Vec()));
  if outside > BAND * args::domain::dx() {
    args::set_result(vec4f(0.0, 0.0, 0.0, outside));
    return;
  }
  let hit = args::surface::closest(point, -2.0, args::surface::upper_bound(point));
  var velocity = Vec();
  @unroll for (var k = 0; k < 3; k++) { velocity += hit.shares[k] * args::velocities(hit.corners[k]); }
  args::set_result(vec4f(to_3d(velocity), hit.distance));
}

fn sampled(point: vec3f) -> vec4f {
  let at = args::domain::cell_from_world(from_3d(point));
  let inside = clamp(at, Vec(), Vec(args::domain::cells()));
  var sum = vec4f(0.0, 0.0, 0.0, args::domain::dx() * length(at - inside));
  for (var k = 0; k < (1 << u32(DIM)); k++) { sum += corner_weight(k, fract(inside)) * args::samples(IVec(inside) + corner(k)); }
  return sum;
}

fn distance_to(point: vec3f) -> f32 { return sampled(point).w - args::thickness(); }

fn velocity(point: vec3f) -> vec3f { return sampled(point).xyz; }
