// A vector at the corners of pairs: `own` over the points that the pairs belong to, and `vertices` over the mesh.
import package::lib::space::to_3d;

fn own(point: u32) -> vec3f { return to_3d(args::own(point)); }

@if(vertices) fn vertex(index: u32) -> vec3f { return to_3d(args::vertices(index)); }

fn arms(corners: vec4u) -> mat3x3f {
  @if(!vertices) return mat3x3f();
  @if(vertices) {
    let first = own(corners.x);
    return mat3x3f(vertex(corners.y) - first, vertex(corners.z) - first, vertex(corners.w) - first);
  }
}
