// As `corner` and `corner_weight` in space.wesl, for the grids of meshes, which are 3D in a 2D scene too.

fn corner_3d(index: i32) -> vec3i { return vec3i(index & 1, (index >> 1u) & 1, index >> 2u); }

fn corner_weight_3d(index: i32, fraction: vec3f) -> f32 {
  let weights = select(1.0 - fraction, fraction, corner_3d(index) == vec3i(1));
  return weights.x * weights.y * weights.z;
}
