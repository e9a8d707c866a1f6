// Rays through lit smoke. A texel's rgb is the light that it gives per unit length, and its a is its extinction.
// Far from any smoke, a is instead minus a distance that is sure to be empty.

/// Nothing behind this much smoke shows.
const OPAQUE = 0.004;

fn smokeAt(position: vec3f) -> vec4f {
  return textureSampleLevel(litSmoke, blend, smokePlace(position), 0.0);
}

/// What a uniform layer gives, and in a the share that it lets through.
fn smokeLayer(smoke: vec4f, depth: f32) -> vec4f {
  let optical = max(smoke.a, 0.0) * depth;
  let through = exp(-optical);
  let escaping = select((1.0 - through) / max(optical, 1e-3), 1.0, optical < 1e-3);
  return vec4f(smoke.rgb * depth * escaping, through);
}

/// The same for a ray from `start` to `end`, front to back.
fn marchSmoke(ray: Ray, start: f32, end: f32, pixel: vec2f) -> vec4f {
  let stride = frame.haze.stride;
  // Neighbouring rays sample at different depths, which turns bands into a grain too fine to see.
  let jitter = fract(dot(pixel, vec2f(0.7548777, 0.5698403)));
  var haze = vec4f(0.0, 0.0, 0.0, 1.0);
  var t = start;
  for (var i = 0; i < MAX_STEPS && t < end && haze.a > OPAQUE; i++) {
    let depth = min(stride, end - t);
    let smoke = smokeAt(along(ray, t + jitter * depth));
    let layer = smokeLayer(smoke, depth);
    haze = vec4f(haze.rgb + haze.a * layer.rgb, haze.a * layer.a);
    // Whole strides, so that a leap moves no later sample.
    t += stride * max(1.0, ceil(-smoke.a / stride));
  }
  return vec4f(haze.rgb, select(haze.a, 0.0, haze.a <= OPAQUE));
}
