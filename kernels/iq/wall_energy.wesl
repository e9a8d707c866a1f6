// One-sided springs between a particle and its planes: the nearer wall on each axis, and the collider's tangent.
// `x` is the particle's displacement, and `u` a change of it.
import package::lib::space::{DIM, from_3d, to_3d, Vec};

// In cells. A particle that lies deeper, as it may if seeded there, is pushed out over several steps.
const DEEPEST = 0.25;

fn find_planes(particle: u32) {
  let dx = args::domain::dx();
  let at = args::domain::cell_from_world(args::position());
  let cells = Vec(args::domain::cells());
  var sides: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let is_high = 2.0 * at[axis] > cells[axis];
    sides[axis] = select(f32(args::domain::is_closed(axis, false)), -f32(args::domain::is_closed(axis, true)), is_high);
  }
  args::set_sides(sides);
  args::set_gaps(abs(sides) * dx * max(min(at, cells - at), Vec(-DEEPEST)));
  args::set_spring(args::stiffness() * args::mass() / max(args::dt() * args::dt(), 1e-24));
  @if(solid) {
    let distance = args::solid::distance_to(args::position());
    if distance < 2.0 * dx {
      let normal = args::solid::normal(args::position(), 0.05 * dx);
      args::set_normal(normal);
      args::set_gap(max(distance, -DEEPEST * dx) - args::dt() * dot(normal, args::solid::velocity(args::position())));
    }
  }
}

// Along the normal of each plane. The collider's is the last.
fn along_normals(v: Vec) -> vec4f {
  var result = vec4f(to_3d(args::sides() * v), 0.0);
  @if(normal) result.w = dot(args::normal(), v);
  return result;
}

fn from_normals(amounts: vec4f) -> Vec {
  var result = args::sides() * from_3d(amounts.xyz);
  @if(normal) result += amounts.w * args::normal();
  return args::spring() * result;
}

fn depths(x: Vec) -> vec4f {
  var gaps = vec4f(to_3d(args::gaps()), 0.0);
  @if(normal) gaps.w = args::gap();
  return min(gaps + along_normals(x), vec4f());
}

fn pressed() -> vec4f { return vec4f(depths(args::x()) < vec4f()); }

fn value(particle: u32) { args::reduce_result(0.5 * args::spring() * dot(depths(args::x()), depths(args::x()))); }

fn change(particle: u32) {
  let before = depths(args::x());
  let after = depths(args::x() + args::u());
  let rounding = 2e-7 * dot(-(before + after), abs(along_normals(args::x())) - before - after);
  args::reduce_result(args::spring() * vec3f(0.5 * dot(after - before, after + before), dot(after, along_normals(args::u())), rounding));
}

fn gradient(particle: u32) { args::set_result(from_normals(depths(args::x()))); }

fn product(particle: u32) { args::set_result(from_normals(pressed() * along_normals(args::u()))); }

fn diagonal(particle: u32) {
  var result = from_3d(pressed().xyz);
  @if(normal) result += pressed().w * args::normal() * args::normal();
  args::set_result(args::spring() * result);
}
