// In section, a round rim and, above and below, the circle that touches it and dips to the waist.
import package::lib::space::planar;

fn distance_to(point: vec3f) -> f32 {
  let local = planar(point - args::centre());
  let here = vec2f(length(local.xz), abs(local.y));
  let tube = 0.5 * min(args::thickness(), args::diameter());
  let rim = vec2f(0.5 * args::diameter() - tube, 0.0);
  let dip = clamp(tube - 0.5 * args::waist(), 1e-3 * tube, max(0.9 * min(rim.x, tube), 1e-3 * tube));
  let above = vec2f(0.0, max(rim.x * rim.x - dip * dip, 0.0) / (2.0 * dip));
  let is_in_dimple = here.x * above.y < rim.x * (above.y - here.y);
  return select(distance(here, rim) - tube, above.y - tube + dip - distance(here, above), is_in_dimple);
}

fn velocity(point: vec3f) -> vec3f { return args::drift(); }
