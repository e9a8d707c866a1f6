// Drags what lies under a stroke of the pointer along with it. It runs once for each component of the velocity.

struct Brush {
  eye: vec3f, flat: f32,
  right: vec3f, widthAtZero: f32,
  up: vec3f, widthPerDepth: f32,
  forward: vec3f, radius: f32,
  /// From the middle of the picture, in pixels, y up.
  start: vec2f, end: vec2f,
  /// The pixels to cover in one frame, and the most metres.
  pull: vec2f, farthest: f32, spacing: f32,
  /// For a field, its first sample, and below, the shape of its lattice. For particles the shape is zero.
  origin: vec3f, axis: u32,
  shape: vec3u, countWord: u32,
  positionWords: vec3u, velocityWord: u32,
  periodWord: u32,
}

@group(0) @binding(0) var<uniform> brush: Brush;
@group(0) @binding(1) var<storage> singles: array<u32>;
@group(0) @binding(2) var<storage> xs: array<f32>;
@group(0) @binding(3) var<storage> ys: array<f32>;
@group(0) @binding(4) var<storage> zs: array<f32>;
@group(0) @binding(5) var<storage, read_write> velocities: array<f32>;
/// The least depth under the stroke, complemented so that it starts at zero.
@group(0) @binding(6) var<storage, read_write> nearest: atomic<u32>;

fn isField() -> bool { return brush.shape.x > 0u; }

fn itemCount() -> u32 { return select(singles[brush.countWord], brush.shape.x * brush.shape.y * brush.shape.z, isField()); }

fn positionOf(item: u32) -> vec3f {
  let shape = brush.shape;
  if (isField()) { return brush.origin + brush.spacing * vec3f(vec3u(item, item / shape.x, item / (shape.x * shape.y)) % shape); }
  let words = brush.positionWords + item;
  return vec3f(xs[words.x], ys[words.y], zs[words.z] * (1.0 - brush.flat));
}

struct Touch { weight: f32, depth: f32, pixelWidth: f32 }

fn touch(item: u32) -> Touch {
  let offset = positionOf(item) - brush.eye;
  let depth = dot(offset, brush.forward);
  let pixelWidth = brush.widthAtZero + brush.widthPerDepth * depth;
  if (depth <= 0.0) { return Touch(0.0, depth, 0.0); }
  let pixel = vec2f(dot(offset, brush.right), dot(offset, brush.up)) / pixelWidth;
  let path = brush.end - brush.start;
  let along = saturate(dot(pixel - brush.start, path) / max(dot(path, path), 1e-6));
  return Touch(1.0 - smoothstep(0.5, 1.0, distance(pixel, brush.start + along * path) / brush.radius), depth, pixelWidth);
}

@compute @workgroup_size(64)
fn findNearest(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  var best = 0u;
  for (var item = id.x; item < itemCount(); item += 64u * groups.x) {
    let touched = touch(item);
    if (touched.weight > 0.5) { best = max(best, ~bitcast<u32>(touched.depth)); }
  }
  atomicMax(&nearest, best);
}

@compute @workgroup_size(64)
fn drag(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let found = atomicLoad(&nearest);
  let period = bitcast<f32>(singles[brush.periodWord]);
  for (var item = id.x; item < itemCount(); item += 64u * groups.x) {
    let touched = touch(item);
    var weight = touched.weight;
    // The brush sinks into the first material that it meets. A field fills its box, and is stirred all the way through.
    if (!isField() && found != 0u) {
      weight *= 1.0 - smoothstep(2.0, 3.0, (touched.depth - bitcast<f32>(~found)) / (brush.radius * touched.pixelWidth));
    }
    if (!(weight > 0.0)) { continue; }
    let step = (brush.pull.x * brush.right + brush.pull.y * brush.up) * touched.pixelWidth;
    let wanted = step * min(1.0, brush.farthest / max(length(step), 1e-30)) / period;
    let word = brush.velocityWord + item;
    velocities[word] = mix(velocities[word], wanted[brush.axis], weight);
  }
}
