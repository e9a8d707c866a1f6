// The triangles of elastic and rigid bodies, read where the solver left them, and shaded flat.

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) point: vec3f,
  @location(1) shares: vec3f,
  @location(2) @interpolate(flat) body: f32,
}

const ELASTIC_COLOURS = array(vec3f(0.85, 0.24, 0.14), vec3f(0.2, 0.56, 0.22), vec3f(0.5, 0.24, 0.66), vec3f(0.88, 0.36, 0.5));
const RIGID_COLOURS = array(vec3f(0.86, 0.56, 0.14), vec3f(0.5, 0.48, 0.45), vec3f(0.46, 0.28, 0.16), vec3f(0.6, 0.62, 0.3));

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let point = facetCorner(index);
  let shares = vec3f(vec3u(index % 3u) == vec3u(0u, 1u, 2u));
  return Corner(clipPosition(point), point, shares, facetsComponent(index, 3u).value);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  let view = cameraRay(corner.position.xy).direction;
  let normal = directionOr(cross(normalize(dpdy(corner.point)), normalize(dpdx(corner.point))), -view);
  // Edges fade where the triangles are only a few pixels wide.
  let perPixel = max(fwidth(corner.shares), vec3f(1e-6));
  let pixels = corner.shares / perPixel;
  let clarity = 1.0 - smoothstep(0.1, 0.4, max(perPixel.x, max(perPixel.y, perPixel.z)));
  let edge = clarity * (1.0 - smoothstep(0.2, 1.0, min(pixels.x, min(pixels.y, pixels.z))));
  let elastic = ELASTIC_COLOURS[u32(abs(corner.body)) % 4u] * (1.0 - 0.45 * edge);
  let paint = select(elastic, RIGID_COLOURS[u32(abs(corner.body + 1.0)) % 4u], corner.body < 0.0);
  // In 2D only the sign counts: bodies lie under the particles.
  if (FLAT) { return vec4f(paint, 1.0); }
  // Light is taken from a little way off, clear of the cells that the surface itself darkens.
  let outward = faceForward(normal, view, normal);
  let light = lightAt(corner.point + 2.5 * frame.light.cell * outward);
  return vec4f(matte(paint, outward, view, light), beyondMiddle(corner.point));
}
