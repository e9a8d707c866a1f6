// A facet is a triangle, or in 2D a segment that repeats its last corner.

// Outward, and longer the larger the facet.
@if(DIM3) fn facet_normal(a: vec3f, b: vec3f, c: vec3f) -> vec3f { return cross(b - a, c - a); }
@if(!DIM3) fn facet_normal(a: vec3f, b: vec3f, c: vec3f) -> vec3f { return cross(b - a, vec3f(0.0, 0.0, 1.0)); }

// How far along a segment its nearest point is, and the squared distance to that.
fn on_segment(point: vec3f, a: vec3f, b: vec3f) -> vec2f {
  let share = clamp(dot(point - a, b - a) / max(dot(b - a, b - a), 1e-30), 0.0, 1.0);
  let rest = point - a - share * (b - a);
  return vec2f(share, dot(rest, rest));
}

// The corners' weights at the nearest point, and 1 if that lies within the face.
fn on_face(point: vec3f, a: vec3f, b: vec3f, c: vec3f) -> vec4f {
  let first = on_segment(point, a, b);
  var result = vec4f(1.0 - first.x, first.x, 0.0, 0.0);
  @if(!DIM3) result.w = f32(first.x > 0.0 && first.x < 1.0);
  @if(DIM3) {
    let area = cross(b - a, c - a);
    let shares = area * mat3x3f(cross(c - b, point - b), cross(a - c, point - c), cross(b - a, point - a));
    if all(shares > vec3f()) && any(b != c) { return vec4f(shares / (shares.x + shares.y + shares.z), 1.0); }
    let second = on_segment(point, b, c);
    let third = on_segment(point, c, a);
    if second.y < first.y { result = vec4f(0.0, 1.0 - second.x, second.x, 0.0); }
    if third.y < min(first.y, second.y) { result = vec4f(third.x, 0.0, 1.0 - third.x, 0.0); }
  }
  return result;
}
