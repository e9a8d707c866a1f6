// From the slots that found something to a table of contacts. Rows beyond the count hold zeros.
import package::lib::space::{DIM, from_3d, Mat, to_3d, Vec};

// The share of an overlap that one step removes.
const RECOVERY = 0.2;

fn list(slot: u32) {
  if args::found() == 1u && args::before(slot) < args::count() { args::store_slots(args::before(slot), slot); }
}

// How the second row of a rigid body's unknowns moves a point of it.
fn lever(end: f32, point: Vec) -> Mat {
  var result = Mat();
  @if(centre) if end >= args::vertices() {
    let body = u32(end - args::vertices());
    let arm = to_3d(point) - args::centre(body);
    let spinner = args::spinners(body);
    @unroll for (var k = 0; k < DIM; k++) { result[k] = from_3d(cross(spinner[k], arm)); }
  }
  return result;
}

fn describe(row: u32) {
  if row >= args::count() { return; }
  let point = args::slots(row) / args::slots_each();
  let found = args::findings(args::slots(row));
  let is_scripted = found[4] < 0.0;
  let shares = vec3f(found[7], found[8], found[9]);
  let weights = select(-shares, vec3f(), is_scripted);
  let own = args::owners(point).x;
  var ends: array<f32, (8 + 2 * DIM * DIM)>;
  ends[0] = own;
  ends[4] = 1.0;
  @unroll for (var k = 0; k < 3; k++) {
    ends[1 + k] = found[4 + k];
    ends[5 + k] = weights[k];
  }
  let levers = array(lever(own, args::positions(point)), lever(found[4], args::positions(point)));
  @unroll for (var i = 0; i < DIM; i++) {
    @unroll for (var j = 0; j < DIM; j++) {
      ends[8 + DIM * i + j] = levers[0][i][j];
      ends[8 + DIM * (DIM + i) + j] = levers[1][i][j];
    }
  }
  args::set_ends(ends);
}

// Has the normal first, and then the tangent along the slip.
fn frame_of(normal: Vec, relative: Vec) -> Mat {
  @if(!DIM3) return Mat(normal, Vec(normal.y, -normal.x));
  @if(DIM3) {
    let slip = relative - dot(relative, normal) * normal;
    let any_way = select(Vec(1.0, 0.0, 0.0), Vec(0.0, 1.0, 0.0), abs(normal.x) > 0.7);
    let across = normalize(cross(normal, select(any_way, slip, length(slip) > 1e-4 * length(relative) + 1e-12)));
    return Mat(normal, cross(across, normal), across);
  }
}

fn orient(row: u32) {
  if row >= args::count() { return; }
  let found = args::findings(args::slots(row));
  let scripted = select(Vec(), from_3d(vec3f(found[7], found[8], found[9])), found[4] < 0.0);
  let frame = frame_of(from_3d(vec3f(found[0], found[1], found[2])), args::relative() - scripted);
  var goal = scripted * frame;
  goal[0] -= select(1.0, RECOVERY, found[3] < 0.0) * found[3] / args::dt();
  args::set_frame(frame);
  args::set_goal(goal);
  args::set_friction(found[10]);
  args::reduce_depth(max(-found[3], 0.0));
}

// The force that a point bore in the step before is the first guess.
fn recall(row: u32) {
  if row < args::count() { args::set_force(args::supports(args::slots(row) / args::slots_each()) * args::frame()); }
}

fn support(point: u32) {
  let first = (args::first() + point) * args::slots_each();
  var sum = Vec();
  for (var row = args::before(first); row < min(args::before(first + args::slots_each()), args::count()); row++) {
    sum += args::frames(row) * args::forces(row);
  }
  args::set_result(sum);
}
