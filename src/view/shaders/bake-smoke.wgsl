// Copies smoke to a texture, with its own colour or its glow in rgb and its extinction in a, and finds where there is none.

/// An extinction that would not show even across the whole box.
const THINNEST = 0.002;
/// Half floats end at 65504.
const THICKEST = 4000.0;
/// How far empty space is looked for, in bricks.
const BRICK_REACH = 3;

/// From 0 to 1. Heat may lie on another grid than the smoke.
fn heatAt(position: vec3f) -> f32 {
  let place = (position - frame.heat.origin) / frame.heat.spacing;
  let base = floor(place);
  var blended = 0.0;
  for (var corner = 0u; corner < 8u; corner++) {
    let offset = (vec3u(corner) >> vec3u(0u, 1u, 2u)) & vec3u(1u);
    let weights = 1.0 - abs(place - base - vec3f(offset));
    let reading = heatValue(sampleIndex(vec3i(base) + vec3i(offset), frame.heat.shape));
    blended += weights.x * weights.y * weights.z * reading.value;
  }
  let range = select(frame.heatColouring.range, fittedRange(ranges.heat, false), frame.heatColouring.fitted != 0u);
  let width = range.y - range.x;
  return select(saturate((blended - range.x) / max(width, 1e-30)), 0.0, width <= 1e-5 * abs(range.x));
}

/// Red, orange and then yellow, as embers are.
fn ember(share: f32) -> vec3f {
  let squared = share * share;
  return squared * vec3f(1.6, 0.3 + 0.5 * squared, 0.01 + 0.16 * squared * squared);
}

/// A field's colour, and its density from 0 to 1. It is clear at zero, or else at the end of its range nearest to zero.
fn mapped(reading: Reading) -> vec4f {
  let colouring = frame.smokeColouring;
  let diverging = colouring.diverging != 0u;
  let range = select(colouring.range, fittedRange(ranges.field, diverging), colouring.fitted != 0u);
  let ends = vec2f(min(range.x, range.y), max(range.x, range.y));
  let clear = clamp(0.0, ends.x, ends.y);
  let reach = max(ends.y - clear, clear - ends.x);
  let density = abs(clamp(reading.value, ends.x, ends.y) - clear) / max(reach, 1e-30);
  return vec4f(readingColour(reading, colouring.row, range, diverging), select(1.0, density, reading.valid));
}

@compute @workgroup_size(4, 4, 4)
fn bakeSmoke(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= textureDimensions(baked))) { return; }
  let reading = smokeValue(sampleIndex(vec3i(id * frame.smoke.samplesPerTexel), frame.smoke.shape));
  var texel = vec4f(0.0, 0.0, 0.0, reading.value);
  if (MAPPED) { texel = mapped(reading); }
  if (HEAT) {
    let glow = frame.haze.glow * ember(heatAt(frame.smoke.origin + vec3f(id) * frame.smoke.texelSize));
    texel = vec4f(clamp(glow - THINNEST, vec3f(0.0), vec3f(4.0)), texel.a);
  }
  texel.a = clamp(texel.a * frame.haze.extinction - THINNEST, 0.0, THICKEST);
  textureStore(baked, id, texel);
  if (texel.a > 0.0 || (HEAT && texel.r > 0.0)) {
    atomicStore(&tallies[sampleIndex(vec3i(id / frame.haze.brick), frame.haze.bricks)], 1u);
  }
}

/// How many bricks away the nearest one with smoke is, counting a diagonal step as one.
@compute @workgroup_size(4, 4, 4)
fn spaceBricks(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= frame.haze.bricks)) { return; }
  var nearest = BRICK_REACH + 1;
  for (var z = -BRICK_REACH; z <= BRICK_REACH; z++) {
    for (var y = -BRICK_REACH; y <= BRICK_REACH; y++) {
      for (var x = -BRICK_REACH; x <= BRICK_REACH; x++) {
        let isSmoky = smoky[sampleIndex(vec3i(id) + vec3i(x, y, z), frame.haze.bricks)] != 0u;
        nearest = select(nearest, min(nearest, max(abs(x), max(abs(y), abs(z)))), isSmoky);
      }
    }
  }
  textureStore(baked, id, vec4f(f32(nearest)));
}
