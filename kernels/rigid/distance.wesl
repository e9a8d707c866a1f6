// The distance to rigid bodies, from the samples in each one's frame.
import package::lib::quaternion::{rotated, unrotated};
import package::lib::space::{corner, corner_weight, DIM, from_3d, to_3d, unit_or_zero, Vec};

struct Closest { distance: f32, normal: Vec, body: u32 }

// The distance, after its gradient in the body's frame. Beyond the samples it grows with the distance to them.
fn sampled(body: u32, point: Vec) -> vec4f {
  let origin = args::origin(body);
  let extents = args::extents(body);
  let at = from_3d(unrotated(args::orientation(body), to_3d(point) - args::centre(body)) - origin.xyz) / origin.w;
  let inside = clamp(at, Vec(), from_3d(extents.xyz) - 1.001);
  let strides = from_3d(vec3f(1.0, extents.x, extents.x * extents.y));
  let fraction = fract(inside);
  var value = 0.0;
  var slope = Vec();
  for (var k = 0; k < (1 << u32(DIM)); k++) {
    let here = args::distance(u32(extents.w + dot(floor(inside) + Vec(corner(k)), strides)));
    value += corner_weight(k, fraction) * here;
    @unroll for (var axis = 0; axis < DIM; axis++) {
      var across = fraction;
      across[axis] = f32(corner(k)[axis]);
      slope[axis] += (2.0 * across[axis] - 1.0) * corner_weight(k, across) * here;
    }
  }
  return vec4f(to_3d(slope), value + origin.w * length(at - inside));
}

// The nearest body but `skipped`, if any is nearer than `limit`.
fn closest(point: Vec, skipped: u32, limit: f32) -> Closest {
  var best = Closest(limit, Vec(), 0u);
  for (var body = 0u; body < args::count(); body++) {
    if body == skipped || distance(to_3d(point), args::centre(body)) - args::reach(body) > best.distance { continue; }
    let found = sampled(body, point);
    if found.w < best.distance {
      best = Closest(found.w, unit_or_zero(from_3d(rotated(args::orientation(body), found.xyz))), body);
    }
  }
  return best;
}
