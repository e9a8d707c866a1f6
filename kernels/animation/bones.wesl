// Where each bone is, and how fast that changes. A link is a fixed map, the joint that carries it, and its own first track.
import package::animation::moving::{chained, Moving, packed};
import package::lib::quaternion::rotated;

fn fixed_map(link: array<f32, 14>) -> Moving {
  var map: mat4x3f;
  @unroll for (var k = 0; k < 12; k++) { map[k / 3][k % 3] = link[k]; }
  return Moving(map, mat4x3f());
}

fn animated_map(track: u32) -> Moving {
  let size = length(args::values(track + 1u));
  let turn = select(vec4f(0.0, 0.0, 0.0, 1.0), args::values(track + 1u) / size, size > 0.0);
  let turning = args::rates(track + 1u) / max(size, 1e-20);
  let spin = 2.0 * (turn.w * turning.xyz - turning.w * turn.xyz + cross(turn.xyz, turning.xyz));
  let scale = args::values(track + 2u);
  let growth = args::rates(track + 2u);
  var moving: Moving;
  @unroll for (var axis = 0; axis < 3; axis++) {
    let unit = vec3f(vec3i(0, 1, 2) == vec3i(axis));
    let turned = rotated(turn, unit);
    moving.map[axis] = scale[axis] * turned;
    moving.rate[axis] = growth[axis] * turned + scale[axis] * cross(spin, turned);
  }
  moving.map[3] = args::values(track).xyz;
  moving.rate[3] = args::rates(track).xyz;
  return moving;
}

// Each bone climbs to its root by itself, so one dispatch serves a hierarchy of any depth.
fn main(bone: u32) {
  var link = args::bone();
  var pose = fixed_map(link);
  while link[12] >= 0.0 {
    link = args::joints(u32(link[12]));
    pose = chained(fixed_map(link), chained(animated_map(u32(link[13])), pose));
  }
  args::set_pose(packed(pose));
}
