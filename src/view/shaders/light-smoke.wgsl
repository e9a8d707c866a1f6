// Lights each texel of smoke once, so that a ray needs one sample a step. See smoke.wgsl for what it stores.

const NEAR_TAPS = 4;

/// Smoke nearby shades at its own resolution, and the coarse light grid gives the rest.
fn lightInSmoke(centre: vec3f) -> vec3f {
  // The eye sees only the skin of a thick cell, which must not lie in that cell's own shadow.
  let position = centre + 0.8 * frame.smoke.texelSize * SUN;
  let stride = 2.0 * frame.light.cell / NEAR_TAPS;
  var towardsSun = 0.0;
  var around = 0.0;
  var heading = vec2f(0.8, 0.0);
  for (var tap = 0; tap < NEAR_TAPS; tap++) {
    towardsSun += stride * extinctionAt(position + (f32(tap) + 0.5) * stride * SUN);
    heading = vec2f(-heading.y, heading.x);
    around += extinctionAt(position + 1.5 * frame.light.cell * vec3f(heading.x, 0.6, heading.y)) / NEAR_TAPS;
  }
  let sun = lightAt(position + NEAR_TAPS * stride * SUN).sun * exp(-SMOKE_SHADE * towardsSun);
  return 0.85 * sun + 0.45 * SKY_COLOUR / (1.0 + 0.06 * around);
}

/// No smoke is sampled within this distance of a texel, nor of any point that blends it in.
fn clearance(texel: vec3u, bricksAway: f32) -> f32 {
  let within = texel % frame.haze.brick;
  let toSides = min(within, frame.haze.brick - 1u - within);
  let texels = (bricksAway - 1.0) * f32(frame.haze.brick) + f32(min(toSides.x, min(toSides.y, toSides.z))) - 1.0;
  return max(texels, 0.0) * frame.smoke.texelSize;
}

@compute @workgroup_size(4, 4, 4)
fn lightSmoke(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= textureDimensions(baked))) { return; }
  let bricksAway = textureLoad(brickSpacing, id / frame.haze.brick, 0).x;
  var lit = vec4f(0.0, 0.0, 0.0, -clearance(id, bricksAway));
  if (bricksAway == 0.0) {
    let texel = textureLoad(smokeTexture, id, 0);
    var light = vec3f(1.0);
    if (!FLAT && texel.a > 0.0) { light = lightInSmoke(frame.smoke.origin + vec3f(id) * frame.smoke.texelSize); }
    // A field's colours must stay readable in its shadows.
    if (MAPPED) { light = mix(light, vec3f(1.0), 0.45); }
    let scattered = texel.a * light * select(linearFromDisplay(frame.haze.colour), texel.rgb, MAPPED);
    // Hot smoke glows in place of scattering, and hot air glows faintly by itself.
    let glow = select(vec3f(0.0), texel.rgb, HEAT);
    lit = vec4f(scattered * (1.0 - saturate(glow.r)) + glow * (texel.a + 3.0), texel.a);
  }
  textureStore(baked, id, lit);
}
