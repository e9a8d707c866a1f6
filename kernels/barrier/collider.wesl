// A collider, as each point sees it through a step. It is taken in its last pose and moved back along the point's
// `drift`. `slack` makes up the difference from its first pose, so that the distance is exact at both ends of the step.
import package::barrier::pair::FAR;
import package::barrier::safe::{least_gap, MOST_ADVANCES};
import package::lib::space::{from_3d, to_3d, Vec};

// Planes whose normals are nearer than this are one surface.
const SAME_SURFACE = 0.87;

// A thin part may end the step so far beyond a point that another is nearer. The point must go by that part all the same.
fn overtake(point: u32) {
  let drift = args::part::velocity(args::start());
  let travel = args::dt() * drift;
  var reached = 0.0;
  for (var advance = 0; advance < MOST_ADVANCES; advance++) {
    let gap = args::part::distance_to(args::start() + reached * travel);
    if gap < 1e-3 * args::range() {
      args::set_overtaken(vec4f(to_3d(drift), 1.0));
      break;
    }
    reached += gap / max(length(travel), 1e-20);
    if reached > 1.0 { break; }
  }
}

fn approach(point: u32) {
  let first = args::first::distance_to(args::start());
  var drift = args::last::velocity(args::start());
  @if(overtaken) if args::overtaken().w > 0.0 { drift = from_3d(args::overtaken().xyz); }
  var slack = 0.0;
  // Along the normal, the two poses know better than the velocity, which may be a pump's that moves nothing.
  for (var attempt = 0; attempt < 2; attempt++) {
    let ahead = args::start() + args::dt() * drift;
    slack = first - args::last::distance_to(ahead);
    if (attempt == 1) | (slack == 0.0) { break; }
    drift += slack / args::dt() * args::last::normal(ahead, 0.1 * args::range());
  }
  args::set_approach(vec4f(to_3d(drift), slack));
}

fn radius() -> f32 {
  @if(radius) return args::radius();
  @if(!radius) return 0.0;
}

fn relative(moved: Vec, time: f32) -> Vec { return moved - time * from_3d(args::approach().xyz); }

fn place(relative: Vec) -> Vec { return args::start() + (relative + args::dt() * from_3d(args::approach().xyz)); }

fn gap_at(relative: Vec, time: f32) -> f32 {
  return args::last::distance_to(place(relative)) + (1.0 - time / args::dt()) * args::approach().w - radius();
}

// A distance has kinks in a solid's hollow corners, on which Newton would stall. So the barrier acts on up to three
// tangent planes, each found by stepping away from the one before. They stay until the point has left its `anchor`.
fn touch(point: u32) {
  let time = args::clock(0u).x;
  let here = relative(args::state(), time);
  if distance(to_3d(here), args::anchor().xyz) < 0.25 * args::anchor().w { return; }
  var tangents = array(0.0, 0.0, 0.0, FAR, 0.0, 0.0, 0.0, FAR, 0.0, 0.0, 0.0, FAR);
  var probe = here;
  for (var k = 0; k < 12; k += 4) {
    let gap = gap_at(probe, time);
    let normal = to_3d(args::last::normal(place(probe), 0.1 * args::range()));
    if k == 0 { args::set_anchor(vec4f(to_3d(here), gap)); }
    let known = mat2x3f(tangents[0], tangents[1], tangents[2], tangents[4], tangents[5], tangents[6]);
    if any(normal * known > vec2f(SAME_SURFACE)) { break; }
    let offset = gap - dot(normal, to_3d(probe));
    // Beyond a narrow gap's middle, or round an edge, the plane may cut off the point itself.
    if k > 0 && offset + dot(normal, to_3d(here)) <= 0.0 { break; }
    for (var axis = 0; axis < 3; axis++) { tangents[k + axis] = normal[axis]; }
    tangents[k + 3] = offset;
    if gap > 3.0 * args::range() { break; }
    probe += args::range() * from_3d(normal);
  }
  args::set_tangents(tangents);
}

// By the true distance, whatever the planes miss.
fn safe_step(point: u32) {
  @if(pin) if (args::pin() > 0.0) | (radius() < 0.0) { return; }
  let time = args::clock(0u).x;
  let later = args::clock_step(0u).x;
  let here = relative(args::state(), time);
  let motion = relative(args::step(), later);
  let speed = max(length(motion) + abs(later / args::dt() * args::approach().w), 1e-20);
  var reached = 0.0;
  var least = 0.0;
  for (var advance = 0; advance < MOST_ADVANCES; advance++) {
    let gap = gap_at(here + reached * motion, time + reached * later);
    if advance == 0 { least = least_gap(gap, args::range()); }
    reached += max(gap - least, 0.0) / speed;
    if (reached >= 1.0) | (gap < 1.05 * least) { break; }
  }
  args::reduce_safe(reached);
}
