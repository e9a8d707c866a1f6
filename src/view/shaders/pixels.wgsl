// Fills the picture from a scene's `colourAt`. When `refining` is not 0, it redoes that many listed edge pixels.

/// Under one level of noise, the same in every frame, which hides banding in dark gradients.
fn dither(pixel: vec2u) -> f32 {
  return (fract(dot(vec2f(pixel % 256u), vec2f(0.7548777, 0.5698403))) - 0.5) / 255.0;
}

@compute @workgroup_size(64)
fn shade(
  @builtin(workgroup_id) tile: vec3u,
  @builtin(num_workgroups) tiles: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  // Neighbouring lanes take a compact block of pixels, whose rays do much the same work.
  var pixel = 8u * tile.xy + vec2u((lane & 3u) + 4u * (lane >> 5u), (lane >> 2u) & 7u);
  var offset = vec2f(0.0);
  var samples = 1;
  if (refining != 0u) {
    let place = 64u * (tile.x + tiles.x * tile.y) + lane;
    if (place >= refining) { return; }
    pixel = vec2u(edges.pixels[place] & 0xffffu, edges.pixels[place] >> 16u);
    offset = vec2f(0.125, 0.375);
    samples = 4;
  }
  if (any(pixel >= frame.picture.size)) { return; }

  var sum = vec3f(0.0);
  for (var sample = 0; sample < samples; sample++) {
    sum += displayFromLinear(saturate(colourAt(vec2f(pixel) + 0.5 + offset)));
    offset = vec2f(-offset.y, offset.x);
  }
  let colour = sum / f32(samples) + dither(pixel);
  pixels[pixel.x + frame.picture.size.x * pixel.y] = pack4x8unorm(vec4f(colour, 1.0));
}
