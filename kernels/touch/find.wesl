// What each surface point may touch within the step. Every point has a slot for each thing that it is tested against.
// Targets number the vertices, and then the rigid bodies.
import package::lib::space::{along, DIM, to_3d, Vec};

const NONE = vec3f(-1.0);

// Its target, its elastic body and its rigid body, or -2, and its radius, which is negative within a mesh.
fn owner() -> vec4f { return args::owner(); }

// `shares` are the weights of the `others`, or with none, the velocity of what it touches.
fn keep(point: u32, slot: u32, normal: Vec, gap: f32, others: vec3f, shares: vec3f) {
  let n = to_3d(normal);
  let row = point * args::slots() + args::slot() + slot;
  args::store_found(row, 1u);
  args::store_findings(row, array(n.x, n.y, n.z, gap, others.x, others.y, others.z, shares.x, shares.y, shares.z, args::friction()));
}

fn walls(point: u32) {
  if owner().w < 0.0 { return; }
  let at = args::domain::cell_from_world(args::position());
  for (var axis = 0; axis < DIM; axis++) {
    let room = vec2f(at[axis], f32(args::domain::cells()[axis]) - at[axis]) * args::domain::dx() - owner().w;
    let gaps = select(vec2f(1e30), room, vec2(args::domain::is_closed(axis, false), args::domain::is_closed(axis, true)));
    let gap = min(gaps.x, gaps.y);
    if gap < args::margin() { keep(point, u32(axis), Vec(along(axis)) * select(-1.0, 1.0, gaps.x < gaps.y), gap, NONE, vec3f()); }
  }
}

fn collider(point: u32) {
  if owner().w < 0.0 { return; }
  let gap = args::collider::distance_to(args::position()) - owner().w;
  let velocity = args::collider::velocity(args::position());
  if gap > args::margin() + args::dt() * length(velocity) { return; }
  let normal = args::collider::normal(args::position(), 0.02 * args::spacing());
  if any(normal != Vec()) { keep(point, 0u, normal, gap, NONE, to_3d(velocity)); }
}

// Bodies in the very same place have no surface point inside each other, so the first step also looks below the surfaces.
fn is_tested() -> bool { return owner().w >= 0.0 || args::step() == 0u; }

fn rigid(point: u32) {
  if !is_tested() { return; }
  let hit = args::rigid::closest(args::position(), u32(select(owner().z, 1e9, owner().z < 0.0)), args::margin() + max(owner().w, 0.0));
  if all(hit.normal == Vec()) { return; }
  if owner().w < 0.0 {
    args::reduce_buried(-hit.distance);
    return;
  }
  if args::step() == 0u {
    let within = args::position() - (hit.distance + 0.5 * args::spacing()) * hit.normal;
    args::reduce_buried(-args::rigid::closest(within, hit.body, 0.0).distance);
  }
  let others = vec3f(args::vertices() + f32(hit.body), -1.0, -1.0);
  keep(point, 0u, hit.normal, hit.distance - owner().w, others, vec3f(1.0, 0.0, 0.0));
}

// The first step looks at any depth, so that it can tell of bodies that start one inside another.
fn elastic(point: u32) {
  if !is_tested() { return; }
  let limit = select(args::margin() + owner().w + args::spacing(), 1e9, args::step() == 0u);
  let hit = args::surface::closest(args::position(), owner().y, limit);
  if owner().w < 0.0 {
    args::reduce_buried(-hit.distance);
    return;
  }
  let gap = hit.distance - owner().w;
  if gap < args::margin() && any(hit.normal != Vec()) { keep(point, 0u, hit.normal, gap, vec3f(hit.corners), hit.shares); }
}
