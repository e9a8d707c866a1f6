// The contacts of one point, as bounds on its motion x: dot(normals[k], x) >= limits[k]. Sets of contacts are bit masks.

import package::lib::bits::has_bit;
import package::lib::cramer::cramer;
import package::lib::matrix::identity;
import package::lib::space::{DIM, largest, Mat, Vec};

// In place of a friction coefficient: the contact pulls as well as pushes, so its bound is an equality.
const BONDED = -1.0;
// Normals closer than about two degrees are one contact.
const SLANT = 0.035;
// A gap counts as closed below this share of the move that its force would make. Left free, it would cut every step
// short (Bertsekas, Projected Newton Methods for Optimization Problems with Simple Constraints, 1982).
const NEAR = 0.05;

struct Contacts {
  // Independent unit vectors, then zeros.
  normals: Mat,
  limits: Vec,
  friction: Vec,
  // The motion of the solid that friction acts against.
  solid: Vec,
}

struct Nearest {
  point: Vec,
  // The contacts that hold it there.
  pressed: u32,
}

fn mask_of(test: Vec) -> u32 {
  var members = 0u;
  @unroll for (var k = 0; k < DIM; k++) { members |= u32(test[k] != 0.0) << u32(k); }
  return members;
}

fn present(contacts: Contacts) -> u32 {
  var sizes = Vec();
  @unroll for (var k = 0; k < DIM; k++) { sizes[k] = dot(contacts.normals[k], contacts.normals[k]); }
  return mask_of(sizes);
}

fn bonded(contacts: Contacts) -> u32 { return mask_of(min(contacts.friction, Vec())); }

// A projector on held directions, with one more.
fn holding(held: Mat, normal: Vec) -> Mat {
  let rest = normal - held * normal;
  let size = dot(rest, rest);
  var result = held;
  if size > 0.25 * SLANT * SLANT {
    @unroll for (var k = 0; k < DIM; k++) { result[k] += rest * (rest[k] / size); }
  }
  return result;
}

fn held_by(contacts: Contacts, members: u32) -> Mat {
  var held = Mat();
  @unroll for (var k = 0; k < DIM; k++) {
    if has_bit(members, k) { held = holding(held, contacts.normals[k]); }
  }
  return held;
}

// The multiples of the normals of `members` that sum to a move with these components along them.
fn multipliers(contacts: Contacts, members: u32, components: Vec) -> Vec {
  var normals = Mat();
  var rest = Mat();
  var wanted = Vec();
  @unroll for (var k = 0; k < DIM; k++) {
    if has_bit(members, k) {
      normals[k] = contacts.normals[k];
      wanted[k] = components[k];
    } else {
      rest[k][k] = 1.0;
    }
  }
  let gram = transpose(normals) * normals + rest;
  return cramer(gram, wanted) / determinant(gram);
}

// The nearest point that meets the bounds of `members`, those of `equal` exactly. It tries every choice of tight bounds.
fn nearest(contacts: Contacts, members: u32, equal: u32, point: Vec) -> Nearest {
  var best = Nearest(point, 0u);
  var least = 3e38;
  let depths = contacts.limits - point * contacts.normals;
  for (var tight = equal; tight <= members && least > 0.0; tight++) {
    if (tight & equal) != equal || (tight & members) != tight { continue; }
    let pushes = multipliers(contacts, tight, depths);
    let shift = contacts.normals * pushes;
    let left = depths - shift * contacts.normals;
    var fault = 0.0;
    @unroll for (var k = 0; k < DIM; k++) {
      if has_bit(members & ~equal, k) { fault = max(fault, select(left[k], -pushes[k], has_bit(tight, k))); }
    }
    if fault < least {
      least = fault;
      best = Nearest(point + shift, tight);
    }
  }
  return best;
}

fn stuck(contacts: Contacts, solid: Vec) -> Contacts {
  let allowed = nearest(contacts, present(contacts), bonded(contacts), solid).point;
  return Contacts(identity(), allowed, Vec(BONDED), allowed);
}

// One more contact. Where it opposes earlier ones, as when a solid is driven into a wall, those win.
fn joined(contacts: Contacts, normal: Vec, solid: Vec, friction: f32) -> Contacts {
  var result = contacts;
  let members = present(contacts);
  let rest = normal - held_by(contacts, members) * normal;
  let is_new = dot(rest, rest) > SLANT * SLANT;
  if friction > max(largest(contacts.friction), 0.0) { result.solid = solid; }
  @unroll for (var k = 0; k < DIM; k++) {
    if is_new && members == (1u << u32(k)) - 1u {
      result.normals[k] = normal;
      result.limits[k] = dot(normal, solid);
      result.friction[k] = friction;
    }
    if !is_new && dot(normal, contacts.normals[k]) > 1.0 - SLANT * SLANT && contacts.friction[k] != BONDED {
      result.limits[k] = max(contacts.limits[k], dot(normal, solid));
      result.friction[k] = select(max(contacts.friction[k], friction), BONDED, friction == BONDED);
    }
  }
  return result;
}

// Twice, so that a point from far inside ends on the surface to its own rounding.
fn projected(contacts: Contacts, point: Vec) -> Vec {
  var result = point;
  let members = present(contacts);
  for (var again = 0; again < 2 && members != 0u; again++) {
    result = nearest(contacts, members, bonded(contacts), result).point;
  }
  return result;
}

// The contacts that `point` touches and that a fall down `gradient` would press on. `stiffness` is the Hessian's diagonal.
fn pressed(contacts: Contacts, point: Vec, gradient: Vec, stiffness: Vec) -> u32 {
  let reach = NEAR * max(gradient * contacts.normals, Vec()) / max(largest(stiffness), 1e-30);
  let gaps = point * contacts.normals - contacts.limits - reach;
  let touching = (mask_of(Vec(gaps <= Vec(1e-6 * length(point)))) & present(contacts)) | bonded(contacts);
  if touching == 0u { return 0u; }
  var cone = contacts;
  cone.limits = Vec();
  return nearest(cone, touching, bonded(contacts), -gradient).pressed;
}

// The most friction that `members` can give while they supply the force `reaction`.
fn grip(contacts: Contacts, members: u32, reaction: Vec) -> f32 {
  let pushes = multipliers(contacts, members, reaction * contacts.normals);
  return dot(max(contacts.friction, Vec()), max(pushes, Vec()));
}

// The same contacts, with `members` bonded where `point` is.
fn pinned(contacts: Contacts, members: u32, point: Vec) -> Contacts {
  var result = contacts;
  @unroll for (var k = 0; k < DIM; k++) {
    if has_bit(members & ~bonded(contacts), k) {
      result.limits[k] = dot(contacts.normals[k], point);
      result.friction[k] = BONDED;
    }
  }
  return result;
}
