// Copies of a mesh's tables, one after another. Each copy is turned about the mesh's middle, and set on a lattice.
import package::lib::quaternion::rotated;
import package::lib::random::random3;
import package::lib::space::{along, DIM, from_3d, IVec, Mat, nth_cell, to_3d, Vec};

fn copy_of(row: u32) -> u32 { return row / args::rows(); }

fn main(row: u32) {
  var value = args::values(row % args::rows());
  @if(shift) value += f32(copy_of(row)) * args::shift();
  @if(whole_shift) value += copy_of(row) * args::whole_shift();
  args::set_result(value);
}

fn placed(row: u32) {
  let copy = copy_of(row);
  args::set_result(args::centre(copy) + args::turn(copy) * (args::values(row % args::rows()) - args::middle()));
}

fn turned(row: u32) { args::set_result(args::turn(copy_of(row)) * args::values(row % args::rows())); }

// F is the edges times this. The edges turn, and a filled element's F must stay I. A sheet's has its own flat frame.
fn turned_inverse(row: u32) {
  let given = args::values(row % args::rows());
  args::set_result(given);
  if args::form(row % args::rows()) == 0.0 { args::set_result(given * transpose(args::turn(copy_of(row)))); }
}

fn random(copy: u32, stream: u32) -> vec3f { return random3(vec3u(copy, u32(args::seed()), stream)); }

fn direction(draw: vec3f) -> vec3f {
  let height = f32(DIM == 3) * (2.0 * draw.y - 1.0);
  return vec3f(sqrt(1.0 - height * height) * vec2f(cos(6.2831853 * draw.x), sin(6.2831853 * draw.x)), height);
}

// By a unit quaternion that is uniform over all turns, drawn back towards none by `turning`.
fn rotation(draw: vec3f) -> Mat {
  let angles = 6.2831853 * draw.xy;
  @if(DIM3) var q = vec4f(sqrt(draw.z) * vec2f(cos(angles.y), sin(angles.y)), sqrt(1.0 - draw.z) * vec2f(cos(angles.x), sin(angles.x)));
  @if(!DIM3) var q = vec4f(0.0, 0.0, cos(angles.x), sin(angles.x));
  q = normalize(mix(vec4f(0.0, 0.0, 0.0, 1.0), select(q, -q, q.w < 0.0), args::turning()));
  var turn: Mat;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let v = to_3d(Vec(along(axis)));
    turn[axis] = from_3d(rotated(q, v));
  }
  return turn;
}

fn pose(copy: u32) {
  let counts = args::counts();
  let site = nth_cell(IVec(), counts, copy);
  args::set_centre(from_3d(args::centre_of_all()) + from_3d(args::pitch()) * (Vec(site) - 0.5 * Vec(counts - 1)));
  args::set_turn(rotation(random(copy, 0u)));
  let draw = random(copy, 1u);
  args::set_velocity(from_3d(args::mean_velocity() + args::scatter() * draw.z * direction(draw)));
}

fn moving(row: u32) {
  let copy = copy_of(row);
  args::set_result(args::drift(copy) + args::turn(copy) * args::values(row % args::rows()));
}

fn mean_mass(body: u32) {
  var sum = 0.0;
  for (var vertex = args::starts(body); vertex < args::starts(body + 1u); vertex++) { sum += args::mass(vertex); }
  args::set_means(sum / f32(args::starts(body + 1u) - args::starts(body)));
}

fn even_mass(vertex: u32) { args::set_result(args::means(u32(args::body()))); }
