// Copies the signed distance NAME to textures that can be filtered, measured in texels.
// `baked` gets its second difference along each axis in xyz and itself in w; `bakedSlopes` gets its gradient.

fn texelDistance(texel: vec3i, limit: f32) -> f32 {
  let item = sampleIndex(texel * i32(frame.NAME.samplesPerTexel), frame.NAME.shape);
  return NAMEDistanceAt(item, limit * frame.NAME.texelSize) / frame.NAME.texelSize;
}

/// The first and second differences. Past the border, the distance goes on in a straight line.
fn differences(texel: vec3i, axis: vec3i) -> vec2f {
  let here = texelDistance(texel, 4.0);
  let ahead = texelDistance(texel + axis, 4.0) - here;
  let behind = here - texelDistance(texel - axis, 4.0);
  let place = dot(texel, axis);
  let interior = place > 0 && place + 1 < dot(vec3i(textureDimensions(baked)), axis);
  return select(vec2f(ahead + behind, 0.0), vec2f(0.5 * (ahead + behind), clamp(ahead - behind, -1.0, 1.0)), interior);
}

@compute @workgroup_size(4, 4, 4)
fn bake(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= textureDimensions(baked))) { return; }
  let texel = vec3i(id);
  let x = differences(texel, vec3i(1, 0, 0));
  let y = differences(texel, vec3i(0, 1, 0));
  let z = differences(texel, vec3i(0, 0, 1));
  textureStore(baked, id, vec4f(x[1], y[1], z[1], texelDistance(texel, 64.0)));
  textureStore(bakedSlopes, id, vec4f(x[0], y[0], z[0], 0.0));
}
