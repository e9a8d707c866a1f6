// What surrounds the simulation in 3D: the sky, the lamps, the floor and the tank's edges.

const SUN_COLOUR = vec3f(1.0, 0.95, 0.87);
const SKY_COLOUR = vec3f(0.36, 0.43, 0.55);

struct Light { sun: vec3f, caustic: f32, sky: f32 }

/// Absorption per unit length. It follows the tank's height, so that long shallow tanks still look wet.
fn absorption() -> vec3f {
  return frame.optics.absorption / max(2.0 * frame.box.half.y, 0.1);
}

/// Outside the box, light is looked up where the way to the sun enters it.
fn lightAt(position: vec3f) -> Light {
  let ray = Ray(position, SUN);
  let span = boxSpan(ray);
  if (span.enter >= span.leave) { return Light(SUN_COLOUR, 1.0, 1.0); }
  let baked = textureSampleLevel(lightTexture, blend, 0.5 + 0.5 * along(ray, span.enter) / frame.box.half, 0.0);
  let presence = smoothstep(0.0, 0.5 * frame.light.cell + 0.4 * span.enter, span.leave - span.enter);
  let sun = mix(vec3f(1.0), baked.x * exp(-0.45 * absorption() * baked.y), presence);
  return Light(SUN_COLOUR * sun, baked.z, mix(baked.w, 1.0, saturate(span.enter / (4.0 * frame.light.cell))));
}

fn matte(albedo: vec3f, normal: vec3f, view: vec3f, light: Light) -> vec3f {
  let sun = light.sun * saturate((dot(normal, SUN) + 0.15) / 1.15);
  // A lamp at the camera keeps shapes readable from their shaded side.
  let ambient = SKY_COLOUR * (0.5 + 0.3 * normal.y) + 0.2 * saturate(-dot(normal, view));
  return albedo * (0.75 * sun + ambient * mix(0.3, 1.0, light.sky));
}

/// Seen only in reflections. Its softboxes stay behind the tank, so that ripples glint from any azimuth.
fn sky(direction: vec3f) -> vec3f {
  let glow = mix(vec3f(0.42, 0.72, 1.05), vec3f(0.1, 0.3, 0.7), saturate(1.5 * direction.y));
  let dome = mix(vec3f(0.02, 0.05, 0.1), glow, smoothstep(-0.05, 0.12, direction.y));
  let right = frame.camera.right;
  let behind = vec3f(right.z, 0.0, -right.x);
  let key = smoothstep(0.945, 0.995, dot(direction, 0.6 * behind - 0.4 * right + vec3f(0.0, 0.6928, 0.0)));
  let rim = smoothstep(0.95, 0.995, dot(direction, 0.55 * behind + 0.7 * right + vec3f(0.0, 0.4555, 0.0)));
  let sun = smoothstep(0.975, 0.998, dot(direction, SUN));
  return dome + (11.0 * key * key + 4.0 * rim * rim + 40.0 * sun * sun) * vec3f(0.85, 0.95, 1.0);
}

fn hitFloor(ray: Ray) -> f32 {
  let height = ray.origin.y + frame.box.half.y;
  return select(FAR, height / max(-ray.direction.y, 1e-6), ray.direction.y < -1e-6 && height >= 0.0);
}

fn pastTank(position: vec3f) -> f32 {
  return length(max(abs(position.xz) - frame.box.half.xz, vec2f(0.0)));
}

/// The floor fades into the backdrop away from the tank.
fn floorPresence(position: vec3f) -> f32 {
  let near = saturate(1.0 - pastTank(position) / 0.9);
  return near * near * near;
}

fn floorAlbedo(position: vec3f, view: vec3f, pixelWidth: f32) -> vec3f {
  let slope = view.xz / max(abs(view.y), 1e-3);
  let footprint = pixelWidth * sqrt(1.0 + slope * slope);
  let away = toGridLines(position).xz / footprint;
  let width = lineWidthInPixels();
  let resolved = saturate(frame.box.gridSpacing / (6.0 * footprint) - 0.3);
  let grid = max(lineCoverage(away.x, width) * resolved.x, lineCoverage(away.y, width) * resolved.y);
  let inTank = saturate(1.0 - pastTank(position) / pixelWidth);
  return mix(vec3f(0.03, 0.038, 0.054), vec3f(0.058, 0.07, 0.092), inTank) * (1.0 + 0.65 * grid);
}

/// The four edges that run along the z of these swizzled vectors, as far as they are nearer than `reach`.
fn parallelEdges(origin: vec3f, direction: vec3f, half: vec3f, reach: f32) -> f32 {
  let x = half.x * vec4f(-1.0, 1.0, -1.0, 1.0) - origin.x;
  let y = half.y * vec4f(-1.0, -1.0, 1.0, 1.0) - origin.y;
  let inverse = inverseSqrt(max(dot(direction.xy, direction.xy), 1e-12));
  let t = (x * direction.x + y * direction.y) * inverse * inverse;
  let pixelWidth = frame.camera.pixelSize * max(t, vec4f(1e-6));
  let away = max(abs(x * direction.y - y * direction.x) * inverse, abs(origin.z + t * direction.z) - half.z);
  let coverage = saturate(0.55 * lineWidthInPixels() + 0.5 - away / pixelWidth);
  let seen = select(vec4f(0.0), coverage, (t > vec4f(0.0)) & (t < reach + 8.0 * lineWidthInPixels() * pixelWidth));
  return max(max(seen.x, seen.y), max(seen.z, seen.w));
}

fn tankEdges(ray: Ray, reach: f32) -> f32 {
  let half = frame.box.half;
  let alongX = parallelEdges(ray.origin.yzx, ray.direction.yzx, half.yzx, reach);
  let alongY = parallelEdges(ray.origin.zxy, ray.direction.zxy, half.zxy, reach);
  return max(max(alongX, alongY), parallelEdges(ray.origin, ray.direction, half, reach));
}
