// Bakes the light on a coarse grid over the box, so that shading needs no shadow rays.
// x: the share of sunlight that arrives. y: the liquid it crossed.
// z: its gain from caustics. w: the share of the sky in view.

fn lightCell(position: vec3f) -> u32 {
  let place = (0.5 + 0.5 * position / frame.box.half) * vec3f(frame.light.shape);
  return sampleIndex(vec3i(place), frame.light.shape);
}

@compute @workgroup_size(64)
fn countParticles(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let every = frame.particles.shadowEvery;
  for (var particle = id.x * every; particle < frame.particles.count; particle += 64u * groups.x * every) {
    let sphere = particleSphere(particle);
    if (sphere.radius > 0.0 && all(abs(sphere.centre) <= frame.box.half)) {
      atomicAdd(&tallies[lightCell(sphere.centre)], every);
    }
  }
}

/// The top bit of a cell's tally says that a body's surface crosses it.
const CROSSED = 0x80000000u;

@compute @workgroup_size(64)
fn markFacets(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var first = 3u * id.x; first < frame.bodies.corners; first += 192u * groups.x) {
    let corners = mat3x3f(facetCorner(first), facetCorner(first + 1u), facetCorner(first + 2u));
    let longest = max(distance(corners[0], corners[1]), distance(corners[0], corners[2]));
    if (longest == 0.0) { continue; }
    let steps = min(ceil(2.0 * longest / frame.light.cell), 64.0);
    for (var i = 0.0; i <= steps; i += 1.0) {
      for (var j = 0.0; i + j <= steps; j += 1.0) {
        let point = corners * (vec3f(steps - i - j, i, j) / steps);
        if (all(abs(point) <= frame.box.half)) { atomicOr(&tallies[lightCell(point)], CROSSED); }
      }
    }
  }
}

fn isCrossed(position: vec3f) -> bool {
  return MESH && crowding[lightCell(position)] >= CROSSED;
}

/// The share of a light cell's cross-section that its particles cover.
fn particleCover(position: vec3f) -> f32 {
  if (!PARTICLES || SPRAY) { return 0.0; }
  let radius = frame.particles.radius / frame.light.cell;
  return saturate(f32(crowding[lightCell(position)] & ~CROSSED) * 3.14 * radius * radius);
}

fn solidCover(gap: f32, softness: f32) -> f32 {
  return 1.0 - smoothstep(-softness, softness, gap);
}

fn sunlight(position: vec3f) -> vec3f {
  let cell = frame.light.cell;
  let ray = Ray(position, SUN);
  let leave = boxSpan(ray).leave;
  var pastSolid = 1.0;
  var pastParticles = 1.0;
  var haze = 0.0;
  var wet = 0.0;
  var focus = 0.0;
  for (var t = 0.6 * cell; t < leave; t += 1.2 * cell) {
    let point = along(ray, t);
    let penumbra = min(0.5 * cell + 0.08 * t, 1.5 * cell);
    if (SOLID) { pastSolid = min(pastSolid, 1.0 - solidCover(solidDistance(point), penumbra)); }
    if (LIQUID) {
      let texel = textureSampleLevel(liquidTexture, blend, liquidPlace(point), 0.0);
      let gap = texel.w * frame.liquid.texelSize / min(1.2 * cell, LIQUID_BAND * frame.liquid.texelSize);
      wet += min(1.2 * cell, leave - t) * saturate(0.5 - gap);
      // Crests focus the sun on what lies beneath, and troughs spread it.
      focus += (texel.x + texel.z) / frame.liquid.texelSize * saturate(1.0 - abs(gap)) * min(wet, 0.08);
    }
    if (SMOKE) { haze += min(1.2 * cell, leave - t + 0.6 * cell) * extinctionAt(point); }
    if (isCrossed(point)) { pastSolid *= 0.5; }
    if (isCrossed(along(ray, t + 0.6 * cell))) { pastSolid *= 0.5; }
    pastParticles *= 1.0 - 0.4 * particleCover(point);
  }
  return vec3f(pastSolid * pastParticles * exp(-SMOKE_SHADE * haze), wet, exp(clamp(0.6 * focus, -0.3, 0.6)));
}

fn skyInView(position: vec3f) -> f32 {
  if (!SOLID && (!PARTICLES || SPRAY)) { return 1.0; }
  const TAPS = 12;
  var covered = 0.0;
  var heading = vec2f(1.0, 0.0);
  for (var tap = 0; tap < TAPS; tap++) {
    // A golden-angle spiral over the upper hemisphere, at three distances.
    let rise = (f32(tap) + 0.5) / TAPS;
    heading = mat2x2f(-0.7374, 0.6755, -0.6755, -0.7374) * heading;
    let level = heading * sqrt(1.0 - rise * rise);
    let point = position + vec3f(level.x, rise, level.y) * frame.light.cell * (1.5 + 1.5 * f32(tap % 3));
    var cover = particleCover(point);
    if (SOLID) { cover = max(cover, solidCover(solidDistance(point), 1.5 * frame.light.cell)); }
    covered += select(0.0, cover, all(abs(point) <= frame.box.half));
  }
  return 1.0 - covered / TAPS;
}

@compute @workgroup_size(4, 4, 4)
fn bakeLight(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= frame.light.shape)) { return; }
  let position = (2.0 * (vec3f(id) + 0.5) / vec3f(frame.light.shape) - 1.0) * frame.box.half;
  textureStore(baked, id, vec4f(sunlight(position), skyInView(position)));
}
