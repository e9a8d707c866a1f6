// Marks each pixel with its nearest particle: one triangle a particle, cut to a sphere with true depth.

struct Impostor {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) sphere: vec4f,
  @location(1) @interpolate(flat, either) mark: u32,
}

struct Nearest { @location(0) mark: u32, @builtin(frag_depth) depth: f32 }

/// Particles this close to the liquid, in cells, belong to its surface and are not spray.
const SKIN = 0.3;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Impostor {
  let particle = index / 3u;
  let sphere = particleSphere(particle);
  let camera = frame.camera;
  let fromEye = sphere.centre - camera.eye;
  var visible = sphere.radius > 0.0 && (FLAT || dot(fromEye, camera.forward) > 1.01 * sphere.radius);
  if (SPRAY && !FLAT) {
    let inBox = all(abs(sphere.centre) <= frame.box.half + frame.liquid.texelSize);
    visible &= !inBox || liquidDistance(sphere.centre) > SKIN * frame.liquid.texelSize;
  }
  if (!visible) { return Impostor(vec4f(2.0, 2.0, 2.0, 1.0), vec4f(0.0), 0u); }

  // The triangle faces the eye, and its incircle is the sphere's outline.
  var across = camera.right;
  var upward = camera.up;
  var radius = sphere.radius;
  if (!FLAT) {
    across = normalize(cross(fromEye, camera.up));
    upward = normalize(cross(across, fromEye));
    radius *= inverseSqrt(1.0 - radius * radius / dot(fromEye, fromEye));
  }
  let corner = index - 3u * particle;
  let spread = (f32(corner) - 1.0) * 1.7321 * across + select(-1.0, 2.0, corner == 1u) * upward;
  let point = fromEye + radius * spread;
  let w = select(dot(point, camera.forward), 1.0, FLAT);
  let halfPicture = 0.5 * camera.pixelSize * vec2f(frame.picture.size);
  let clip = vec2f(dot(point, camera.right), dot(point, camera.up)) / halfPicture;
  return Impostor(vec4f(clip, 0.5 * w, w), vec4f(sphere.centre, sphere.radius), particle + 1u);
}

@fragment
fn fragment(impostor: Impostor) -> Nearest {
  let t = hitSphere(cameraRay(impostor.position.xy), Sphere(impostor.sphere.xyz, impostor.sphere.w));
  // A miss gets the cleared depth, which fails the depth test.
  return Nearest(impostor.mark, select(saturate(t / (abs(t) + length(frame.camera.eye) + 1.0)), 1.0, t == FAR));
}
