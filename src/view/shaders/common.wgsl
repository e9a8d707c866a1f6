// Positions are in unit space: the box is centred on the origin and its longest side is 1. Colours are linear.

const FAR = 1e9;
const MAX_STEPS = 2048;
const SUN = vec3f(-0.28, 0.8, 0.5307);
const SOLID_COLOUR = vec3f(0.72, 0.5, 0.32);
const FRAME_COLOUR = vec3f(0.3, 0.38, 0.48);

struct Ray { origin: vec3f, direction: vec3f }
/// Extremes, as fit-range.wgsl leaves them.
struct Ranges { values: vec2u, @align(16) field: vec2u, @align(16) vectors: vec2u, @align(16) heat: vec2u }
/// `groups` is the size of the dispatch that refines them.
struct Edges { count: atomic<u32>, groups: array<atomic<u32>, 3>, pixels: array<u32> }

/// `valid` is false for NaN and infinity, and `value` is then 0.
struct Reading { value: f32, valid: bool }

fn along(ray: Ray, t: f32) -> vec3f {
  return ray.origin + t * ray.direction;
}

/// `pixel` runs right and down from the picture's top left corner.
fn cameraRay(pixel: vec2f) -> Ray {
  let offset = (pixel - 0.5 * vec2f(frame.picture.size)) * frame.camera.pixelSize;
  let sideways = offset.x * frame.camera.right - offset.y * frame.camera.up;
  if (FLAT) { return Ray(frame.camera.eye + sideways, frame.camera.forward); }
  return Ray(frame.camera.eye, normalize(frame.camera.forward + sideways));
}

fn pixelWidthAt(range: f32) -> f32 {
  return frame.camera.pixelSize * select(range, 1.0, FLAT);
}

/// Lines thicken with the picture, so that a large one looks like a small one.
fn lineWidthInPixels() -> f32 {
  return max(1.0, f32(frame.picture.size.y) / 600.0);
}

fn lineCoverage(pixelsAway: f32, pixelsWide: f32) -> f32 {
  return saturate(0.5 * pixelsWide + 0.5 - abs(pixelsAway));
}

/// How far `position` is from the nearest grid line on each axis. Lines start at the box's least corner.
fn toGridLines(position: vec3f) -> vec3f {
  let lines = (position + frame.box.half) / frame.box.gridSpacing;
  return abs(lines - round(lines)) * frame.box.gridSpacing;
}

fn backdrop(pixel: vec2f) -> vec3f {
  let offset = pixel / vec2f(frame.picture.size) - vec2f(0.5, 0.45);
  return mix(vec3f(0.0115, 0.017, 0.028), vec3f(0.0045, 0.0065, 0.012), saturate(2.2 * dot(offset, offset)));
}

fn linearFromDisplay(colour: vec3f) -> vec3f {
  return pow(max(colour, vec3f(1e-6)), vec3f(2.2));
}

fn displayFromLinear(colour: vec3f) -> vec3f {
  return pow(max(colour, vec3f(1e-9)), vec3f(1.0 / 2.2));
}

/// Maps floats to unsigned integers in the same order, for atomics.
fn orderedFromFloat(value: f32) -> u32 {
  let bits = bitcast<u32>(value);
  return select(bits | 0x80000000u, ~bits, bits >= 0x80000000u);
}

fn floatFromOrdered(ordered: u32) -> f32 {
  return bitcast<f32>(select(~ordered, ordered & 0x7fffffffu, ordered >= 0x80000000u));
}

fn sampleIndex(sample: vec3i, shape: vec3u) -> u32 {
  let inside = vec3u(clamp(sample, vec3i(0), vec3i(shape) - 1));
  return inside.x + shape.x * (inside.y + shape.y * inside.z);
}

fn smokePlace(position: vec3f) -> vec3f {
  return position * frame.smoke.textureScale + frame.smoke.textureOffset;
}
