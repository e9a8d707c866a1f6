// Rotations as unit quaternions, with the real part last.

fn rotated(q: vec4f, v: vec3f) -> vec3f { return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v); }
fn unrotated(q: vec4f, v: vec3f) -> vec3f { return rotated(vec4f(-q.xyz, q.w), v); }

// About an axis that is as long as the angle. Shaders' sines are too coarse for small angles.
fn turn_by(angle: vec3f) -> vec4f {
  let square = 0.25 * dot(angle, angle);
  let half = sqrt(square);
  let series = vec2f(1.0 - square / 6.0 * (1.0 - square / 20.0), 1.0 - square / 2.0 * (1.0 - square / 12.0));
  let parts = select(vec2f(sin(half) / max(half, 0.1), cos(half)), series, half < 0.1);
  return normalize(vec4f(0.5 * parts.x * angle, parts.y));
}

fn turned(q: vec4f, angle: vec3f) -> vec4f {
  let r = turn_by(angle);
  return normalize(vec4f(r.w * q.xyz + q.w * r.xyz + cross(r.xyz, q.xyz), r.w * q.w - dot(r.xyz, q.xyz)));
}
