// The union of rigid parts, each with a distance that was sampled once and is carried by a bone.
import package::animation::moving::{linear_part, unpacked};
import package::lib::trilinear::{corner_3d, corner_weight_3d};

// The words of a part's record: two affine maps, and then those of its `grid`.
const GRID_FROM_WORLD = 0;
const VELOCITY_FROM_GRID = 12;
const VOXEL = 24;
const SHAPE = 25;
const FIRST_PAGE = 28;
const OFFSET = 29;

// The bone maps the grid's sites to the world, and keeps angles, so its transpose gives its inverse.
fn describe(part: u32) {
  let bone = unpacked(args::bone());
  let voxel = length(bone.map[0]);
  let back = transpose(linear_part(bone.map)) * (1.0 / (voxel * voxel));
  let grid_from_world = mat4x3f(back[0], back[1], back[2], back * (vec3f(0.0, 0.0, args::section()) - bone.map[3]));
  var record: array<f32, 30>;
  @unroll for (var k = 0; k < 12; k++) {
    record[GRID_FROM_WORLD + k] = grid_from_world[k / 3][k % 3];
    record[VELOCITY_FROM_GRID + k] = bone.rate[k / 3][k % 3];
  }
  record[VOXEL] = voxel;
  @unroll for (var k = 0; k < 5; k++) { record[SHAPE + k] = args::grid()[k]; }
  args::set_record(record);
}

fn triple(part: u32, word: i32) -> vec3f {
  return vec3f(args::parts_at(part, word), args::parts_at(part, word + 1), args::parts_at(part, word + 2));
}

fn mapped(part: u32, word: i32, point: vec3f) -> vec3f {
  return mat3x3f(triple(part, word), triple(part, word + 3), triple(part, word + 6)) * point + triple(part, word + 9);
}

// The samples are in voxels. Beyond its grid, a part's distance grows with the distance to the grid.
fn distance_to_part(part: u32, point: vec3f) -> f32 {
  let at = mapped(part, GRID_FROM_WORLD, point);
  let shape = triple(part, SHAPE);
  let inside = clamp(at, vec3f(), shape - 1.0);
  let low = min(floor(inside), shape - 2.0);
  let f = inside - low;
  let strides = vec3u(1u, u32(shape.x), u32(shape.x) * u32(shape.y));
  let first = u32(args::parts_at(part, FIRST_PAGE)) * u32(args::PAGE) + dot(vec3u(low), strides);
  var sum = length(at - inside);
  @unroll for (var k = 0; k < 8; k++) { sum += corner_weight_3d(k, f) * args::samples(first + dot(vec3u(corner_3d(k)), strides)); }
  return sum * args::parts_at(part, VOXEL) - args::parts_at(part, OFFSET);
}

struct Nearest { part: u32, distance: f32 }

fn nearest(point: vec3f) -> Nearest {
  var best = Nearest(0u, 3e38);
  for (var part = 0u; part < u32(args::PARTS); part++) {
    let distance = distance_to_part(part, point);
    if distance < best.distance { best = Nearest(part, distance); }
  }
  return best;
}

fn distance_to(point: vec3f) -> f32 { return nearest(point).distance; }

fn velocity(point: vec3f) -> vec3f {
  var part = 0u;
  if args::PARTS > 1 { part = nearest(point).part; }
  return mapped(part, VELOCITY_FROM_GRID, mapped(part, GRID_FROM_WORLD, point));
}
