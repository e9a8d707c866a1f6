// Triangles, shaded flat and from both sides, since a mesh may be open or inside out.

struct Corner { @builtin(position) position: vec4f, @location(0) point: vec3f }

const MESH_COLOUR = vec3f(0.66, 0.5, 0.36);

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let offset = vec3f(vertices[3u * index], vertices[3u * index + 1u], vertices[3u * index + 2u]);
  let point = frame.mesh.middle + offset / frame.box.worldSize;
  return Corner(clipPosition(point), point);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  let view = cameraRay(corner.position.xy).direction;
  let normal = directionOr(cross(normalize(dpdy(corner.point)), normalize(dpdx(corner.point))), -view);
  let colour = matte(MESH_COLOUR, faceForward(normal, view, normal), view, Light(SUN_COLOUR, 1.0, 1.0));
  // In 2D only the sign counts: a mesh lies under the particles.
  return vec4f(colour, select(beyondMiddle(corner.point), 1.0, FLAT));
}
