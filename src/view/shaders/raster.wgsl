// Meshes and arrows are rasterised first. Each sample keeps its colour, and its distance beyond that of the box's middle,
// which half precision holds better than the whole distance.

const NEAR = 0.02;

struct Drawn { t: f32, colour: vec3f }

fn clipPosition(point: vec3f) -> vec4f {
  let camera = frame.camera;
  let fromEye = point - camera.eye;
  let halfPicture = 0.5 * camera.pixelSize * vec2f(frame.picture.size);
  let clip = vec2f(dot(fromEye, camera.right), dot(fromEye, camera.up)) / halfPicture;
  if (FLAT) { return vec4f(clip, 0.5 - 0.5 * point.z / (1.0 + abs(point.z)), 1.0); }
  let ahead = dot(fromEye, camera.forward);
  return vec4f(clip, ahead - NEAR, ahead);
}

fn beyondMiddle(point: vec3f) -> f32 {
  return distance(point, frame.camera.eye) - length(frame.camera.eye);
}

/// The four rays of a refined pixel pass through its four samples, one in each quarter.
fn hitRasterised(pixel: vec2f) -> Drawn {
  if (!ARROWS && !MESH) { return Drawn(FAR, vec3f(0.0)); }
  let quarter = vec2u(2.0 * fract(pixel));
  let sample = textureLoad(rasterised, vec2u(pixel), quarter.x + 2u * quarter.y);
  return Drawn(select(FAR, sample.a + length(frame.camera.eye), sample.a < 50000.0), sample.rgb);
}
