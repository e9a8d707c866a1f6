// Continuous collision detection by conservative advancement: the share of a step over which a gap surely stays open.
import package::barrier::pair::{COLLIDER, EDGES, FACE, fastest, nearest};
import package::lib::matrix::{cofactor_matrix, contract, identity};

const MOST_ADVANCES = 64;
// As shares of the first gap or volume, and of the barrier's range.
const KEPT = 0.1;
const FLOOR = 1e-3;

fn least_gap(first: f32, range: f32) -> f32 { return max(KEPT * first, min(FLOOR * range, 0.9 * first)); }

// While every corner of one side stays `least` above every corner of the other along a fixed normal, so do the sides.
// This lets a sliding pair go far in one advance.
fn advance_along(kind: f32, heights: vec3f, climbs: vec3f, least: f32) -> f32 {
  let is_edges = kind == EDGES;
  let room = select(-heights.xxyz, vec4f(heights.x - heights.yz, -heights.yz), is_edges) - least;
  let closing = select(climbs.xxyz, vec4f(climbs.yz - climbs.x, climbs.yz), is_edges);
  let each = room / max(closing, vec4f(1e-20));
  return min(min(each.x, each.y), min(each.z, each.w));
}

fn of_mesh_pair(corners: vec4u, traits: vec4f) -> f32 {
  let arms = args::start::arms(corners) + args::state::arms(corners);
  let motion = args::step::arms(corners);
  let speed = max(fastest(traits.x, motion), 1e-20);
  var reached = 0.0;
  var least = 0.0;
  for (var advance = 0; advance < MOST_ADVANCES; advance++) {
    let now = arms + reached * motion;
    let near = nearest(traits.x, now);
    let gap = near.distance - traits.y;
    if advance == 0 {
      least = least_gap(gap, traits.z);
      if (gap < KEPT * FLOOR * traits.z) & (dot(near.normal, motion * near.weights.yzw) < 0.0) { break; }
    }
    let along = advance_along(traits.x, near.normal * now, near.normal * motion, least + traits.y);
    reached += max(max(gap - least, 0.0) / speed, along);
    if (reached >= 1.0) | (gap < 1.05 * least) { break; }
  }
  return reached;
}

fn of_pair(pair: u32) {
  let corners = vec4u(args::corners());
  let traits = args::traits();
  if traits.x >= FACE {
    @if(has_mesh) args::reduce_safe(of_mesh_pair(corners, traits));
    return;
  }
  var drift = vec3f();
  @if(approach) drift = f32(traits.x == COLLIDER) * args::approach(corners.x).xyz;
  let plane = args::planes();
  let gap = plane.w + dot(plane.xyz, args::state::own(corners.x) - args::clock(0u).x * drift);
  let closing = -dot(plane.xyz, args::step::own(corners.x) - args::clock_step(0u).x * drift);
  if closing > 0.0 { args::reduce_safe(f32(gap > KEPT * FLOOR * traits.z) * (gap - least_gap(gap, traits.z)) / closing); }
}

// The volume is a polynomial in the step. With its rising terms left out it only falls, so bisection is safe.
fn of_element(element: u32) {
  if (args::form() != 0.0) | (((args::materials() >> min(u32(args::material()), 31u)) & 1u) == 0u) { return; }
  let now = identity() + args::strain();
  let change = args::change();
  @if(DIM3) let higher = vec2f(contract(cofactor_matrix(change), now), determinant(change));
  @if(!DIM3) let higher = vec2f(determinant(change), 0.0);
  let falls = min(vec3f(contract(cofactor_matrix(now), change), higher), vec3f());
  let spare = (1.0 - KEPT) * determinant(now);
  if (spare <= 0.0) | (spare + falls.x + falls.y + falls.z > 0.0) { return; }
  var reached = 0.0;
  for (var bit = 0.5; bit > 1e-5; bit *= 0.5) {
    let t = reached + bit;
    if spare + t * (falls.x + t * (falls.y + t * falls.z)) > 0.0 { reached = t; }
  }
  args::reduce_safe(reached);
}
