// Copies the signed distance NAME to a texture that can be filtered: its gradient in xyz, and itself in w, in texels.

fn texelDistance(texel: vec3i, limit: f32) -> f32 {
  let item = sampleIndex(texel * i32(frame.NAME.samplesPerTexel), frame.NAME.shape);
  return NAMEDistanceAt(item, limit * frame.NAME.texelSize) / frame.NAME.texelSize;
}

fn slope(texel: vec3i, axis: vec3i) -> f32 {
  // On the border one neighbour is the texel itself, so the difference spans one step and not two.
  let place = dot(texel, axis);
  let interior = place > 0 && place + 1 < dot(vec3i(textureDimensions(baked)), axis);
  return (texelDistance(texel + axis, 4.0) - texelDistance(texel - axis, 4.0)) * select(1.0, 0.5, interior);
}

@compute @workgroup_size(4, 4, 4)
fn bake(@builtin(global_invocation_id) id: vec3u) {
  if (any(id >= textureDimensions(baked))) { return; }
  let texel = vec3i(id);
  let gradient = vec3f(slope(texel, vec3i(1, 0, 0)), slope(texel, vec3i(0, 1, 0)), slope(texel, vec3i(0, 0, 1)));
  textureStore(baked, id, vec4f(gradient, texelDistance(texel, 64.0)));
}
