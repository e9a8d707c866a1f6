// Copies the finished picture to a texture of any colour format.

@vertex
fn vertex(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(4.0 * vec2f(vec2u(corner & 1u, corner >> 1u)) - 1.0, 0.0, 1.0);
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let colour = unpack4x8unorm(finished[u32(pixel.x) + frame.picture.size.x * u32(pixel.y)]).rgb;
  if (!SRGB_TARGET) { return vec4f(colour, 1.0); }
  // An sRGB target encodes what it is given, so the picture is decoded first.
  return vec4f(select(pow((colour + 0.055) / 1.055, vec3f(2.4)), colour / 12.92, colour <= vec3f(0.04045)), 1.0);
}
