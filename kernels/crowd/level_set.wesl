// A level set at cell centres, as a shape with a velocity, and its transport.
import package::lib::sides::cell_beyond;
import package::lib::space::{along, corner, corner_weight, DIM, from_3d, IVec, to_3d, Vec};

fn is_beside(cell: IVec) -> bool {
  let is_inside = args::phi(cell) < 0.0;
  var found = false;
  @unroll for (var side = 0; side < 2 * DIM; side++) { found |= (args::phi(cell_beyond(cell, side)) < 0.0) != is_inside; }
  return found;
}

fn among_centres(point: vec3f) -> Vec {
  return clamp(args::domain::cell_from_world(from_3d(point)) - 0.5, Vec(), Vec(args::domain::cells() - 1));
}

fn distance_to(point: vec3f) -> f32 {
  let at = among_centres(point);
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { sum += corner_weight(k, fract(at)) * args::phi(IVec(at) + corner(k)); }
  return sum;
}

fn velocity(point: vec3f) -> vec3f {
  var sum = Vec();
  @if(flow) {
    let at = among_centres(point);
    @unroll for (var k = 0; k < 1 << DIM; k++) { sum += corner_weight(k, fract(at)) * args::flow(IVec(at) + corner(k)); }
  }
  return to_3d(sum);
}

fn smoother(a: f32, b: f32) -> f32 { return select(b, a, abs(a) <= abs(b)); }

// The slope at a cell along `downwind`, from the smoothest of three cubics that lean upwind (Osher and Shu 1991).
fn eno_slope(cell: IVec, downwind: IVec) -> f32 {
  var rises: array<f32, 5>;
  var before = args::phi(cell - 3 * downwind);
  @unroll for (var k = 0; k < 5; k++) {
    let next = args::phi(cell + (k - 2) * downwind);
    rises[k] = next - before;
    before = next;
  }
  let bends = vec4f(rises[1] - rises[0], rises[2] - rises[1], rises[3] - rises[2], rises[4] - rises[3]);
  let twists = bends.yzw - bends.xyz;
  let behind = 0.5 * bends.y + smoother(twists.x, twists.y) / 3.0;
  let ahead = 0.5 * bends.z - smoother(twists.y, twists.z) / 6.0;
  return rises[2] + select(ahead, behind, abs(bends.y) <= abs(bends.z));
}

// One stage of TVD Runge-Kutta: an Euler step, blended with the first values.
fn stage(cell: IVec) {
  let speed = args::speed();
  var value = args::phi(cell);
  if any(speed != Vec()) {
    var fall = 0.0;
    @unroll for (var axis = 0; axis < DIM; axis++) { fall += abs(speed[axis]) * eno_slope(cell, along(axis) * select(1, -1, speed[axis] < 0.0)); }
    value = mix(value - args::dt() / args::domain::dx() * fall, args::first(), args::kept());
  }
  args::set_result(value);
}

// The worst distance of the surface's vertices from the contour. Beyond the outermost centres nothing is known.
fn drift(vertex: u32) {
  let at = args::domain::cell_from_world(args::position());
  let is_seen = all(at > Vec(1.0)) & all(at < Vec(args::domain::cells() - 1));
  if is_seen & (args::radius() >= 0.0) { args::reduce_drift(abs(distance_to(to_3d(args::position())))); }
}
