// Rays against the box and the baked volumes.

/// The liquid's distance is trusted no farther than this, in cells.
const LIQUID_BAND = 2.0;

/// Where a ray is inside the box; `enter` > `leave` when it never is.
struct Span { enter: f32, leave: f32, enterNormal: vec3f }

fn boxSpan(ray: Ray) -> Span {
  let side = select(vec3f(1.0), vec3f(-1.0), ray.direction < vec3f(0.0));
  let inverse = side / max(abs(ray.direction), vec3f(1e-8));
  let near = (-side * frame.box.half - ray.origin) * inverse;
  let far = (side * frame.box.half - ray.origin) * inverse;
  let enter = max(near.x, max(near.y, near.z));
  var normal = vec3f(0.0, 0.0, 1.0);
  normal = select(normal, vec3f(0.0, 1.0, 0.0), near.y == enter);
  normal = select(normal, vec3f(1.0, 0.0, 0.0), near.x == enter);
  return Span(max(enter, 0.0), min(far.x, min(far.y, far.z)), -side * normal);
}

fn liquidPlace(position: vec3f) -> vec3f {
  return position * frame.liquid.textureScale + frame.liquid.textureOffset;
}

fn solidPlace(position: vec3f) -> vec3f {
  return position * frame.solid.textureScale + frame.solid.textureOffset;
}

/// Trilinear filtering less its leading error, which would give a droplet corners. In texels.
fn curvedSample(volume: texture_3d<f32>, place: vec3f) -> f32 {
  let texel = textureSampleLevel(volume, blend, place, 0.0);
  let within = fract(place * vec3f(textureDimensions(volume)) - 0.5);
  return texel.w - 0.5 * dot(texel.xyz, within * (1.0 - within));
}

fn liquidDistance(position: vec3f) -> f32 {
  return curvedSample(liquidTexture, liquidPlace(position)) * frame.liquid.texelSize;
}

fn solidDistance(position: vec3f) -> f32 {
  return textureSampleLevel(solidTexture, blend, solidPlace(position), 0.0).w * frame.solid.texelSize;
}

fn solidGradient(position: vec3f) -> vec3f {
  return textureSampleLevel(solidSlopes, blend, solidPlace(position), 0.0).xyz;
}

fn directionOr(vector: vec3f, fallback: vec3f) -> vec3f {
  let squared = dot(vector, vector);
  return select(fallback, vector * inverseSqrt(max(squared, 1e-12)), squared > 1e-12);
}

/// A cubic B-spline of the gradient from eight filtered samples, so that highlights show no trace of the grid
/// (Sigg and Hadwiger, "Fast Third-Order Texture Filtering", 2005).
fn liquidGradient(position: vec3f) -> vec3f {
  let size = vec3f(textureDimensions(liquidTexture));
  let texel = liquidPlace(position) * size - 0.5;
  let base = floor(texel);
  let f = texel - base;
  let g = 1.0 - f;
  let second = 2.0 / 3.0 - f * f * (1.0 - 0.5 * f);
  let fourth = f * f * f / 6.0;
  let lowWeight = g * g * g / 6.0 + second;
  let low = (base - 0.5 + second / lowWeight) / size;
  let high = (base + 1.5 + fourth / (1.0 - lowWeight)) / size;
  var gradient = vec3f(0.0);
  for (var corner = 0u; corner < 8u; corner++) {
    let isHigh = (vec3u(corner) & vec3u(1u, 2u, 4u)) != vec3u(0u);
    let weights = select(lowWeight, 1.0 - lowWeight, isHigh);
    let tap = textureSampleLevel(liquidSlopes, blend, select(low, high, isHigh), 0.0);
    gradient += weights.x * weights.y * weights.z * tap.xyz;
  }
  return gradient;
}

/// The first t in [start, end] where the ray enters the liquid, or leaves it if `submerged`; otherwise FAR.
fn marchLiquid(ray: Ray, start: f32, end: f32, submerged: bool) -> f32 {
  let cell = frame.liquid.texelSize;
  var before = vec2f(start, 0.0);
  var t = start;
  for (var i = 0; i < MAX_STEPS; i++) {
    let gap = liquidDistance(along(ray, t)) * select(1.0, -1.0, submerged);
    if (gap < 0.0) { return mix(before.x, t, before.y / (before.y - gap)); }
    if (t >= end) { break; }
    before = vec2f(t, gap);
    t = min(t + clamp(gap, 0.4 * cell, LIQUID_BAND * cell), end);
  }
  return FAR;
}

fn marchSolid(ray: Ray, start: f32, end: f32) -> f32 {
  var before = vec2f(start, 0.0);
  var t = start;
  for (var i = 0; i < MAX_STEPS; i++) {
    let gap = solidDistance(along(ray, t));
    if (gap < 0.0) { return mix(before.x, t, before.y / (before.y - gap)); }
    if (t >= end) { break; }
    before = vec2f(t, gap);
    t = min(t + max(gap, 0.4 * frame.solid.texelSize), end);
  }
  return FAR;
}

/// Smoke shades less than it hides, which stands in for light that scatters on through it.
const SMOKE_SHADE = 0.6;

fn extinctionAt(position: vec3f) -> f32 {
  return textureSampleLevel(smokeTexture, blend, smokePlace(position), 0.0).a;
}
