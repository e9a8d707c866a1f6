// Splits a viscous system between regions and the grid. A sample is inner if it lies in a region's cell, or on an edge
// whose four faces are all one region's. The others are outer, and a region's shell is the faces that they touch.

import package::lib::bits::{bit, has_bit};
import package::lib::edges::{as_edges, edge_between, first_axis, second_axis};
import package::lib::space::{along, DIM, IVec, Vec};

// Places in a site's word. The first three are those of axis or edge 0.
const OWNED = 0;
const SHELL = 3;
const INNER_EDGE = 6;
const IN_REGION = 9;
// A face of the grid's, or a pressure.
const HAS_GRID_FACE = 10;
const HAS_SAMPLE = 11;
// All its faces that a region owns are full of liquid, and clear of solids.
const WHOLE = 12;

fn is_inner(site: IVec, a: i32, b: i32) -> bool {
  let owners = vec4u(
    args::owners::of_face(site, a), args::owners::of_face(site - along(b), a),
    args::owners::of_face(site, b), args::owners::of_face(site - along(a), b));
  return owners.x != 0u && all(owners == vec4u(owners.x));
}

fn split(site: IVec) {
  var roles = bit(IN_REGION, args::owners::of_cell(site) != 0u);
  var mass = args::full_mass();
  var is_whole = true;
  @unroll for (var a = 0; a < DIM; a++) {
    if args::owners::of_face(site, a) != 0u {
      roles |= bit(OWNED + a, true);
      is_whole &= abs(mass[a] - 1.0) < 1e-3;
      mass[a] = 0.0;
    }
  }
  var shear = vec3f();
  var inner_shear = vec3f();
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let inner = is_inner(site, first_axis(e), second_axis(e));
    roles |= bit(INNER_EDGE + e, inner);
    shear[e] = select(args::full_shear_at(e), 0.0, inner);
    inner_shear[e] = args::full_shear_at(e) - shear[e];
  }
  if has_bit(roles, IN_REGION) { args::set_inner_normal(args::full_normal()); } else { args::set_normal(args::full_normal()); }
  args::set_shear(as_edges(shear));
  args::set_inner_shear(as_edges(inner_shear));
  args::set_mass(mass);
  args::set_parts(roles | bit(HAS_GRID_FACE, any(mass > Vec())) | bit(WHOLE, is_whole));
}

fn find_shell(site: IVec) {
  var roles = args::parts(site);
  var has_sample = any(args::normal() > Vec());
  var can_swell = has_bit(roles, HAS_GRID_FACE);
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) { has_sample |= args::shear_at(e) > 0.0; }
  @unroll for (var a = 0; a < DIM; a++) {
    var is_deep = has_bit(roles & args::parts(site - along(a)), IN_REGION);
    @unroll for (var turn = 1; turn < DIM; turn++) {
      const b = (a + turn) % DIM;
      is_deep &= has_bit(roles & args::parts(site + along(b)), INNER_EDGE + edge_between(a, b));
    }
    roles |= bit(SHELL + a, has_bit(roles, OWNED + a) && !is_deep);
    can_swell |= args::mass_at(site + along(a), a) > 0.0;
  }
  // A hole of one cell in a region takes the region's divergence, and its pressure would act on nothing.
  @if(full_wet) if can_swell && args::full_wet() > 0.0 {
    args::set_wet(args::full_wet());
    roles |= bit(HAS_GRID_FACE, true);
    has_sample = true;
  }
  args::set_roles(roles | bit(HAS_SAMPLE, has_sample));
}

fn flag_reached(site: IVec) {
  let roles = args::roles(site);
  if !has_bit(roles, WHOLE) && (roles != 0u || args::owners::of_cell(site) != 0u) { args::misplaced(); }
  args::set_flags(u32((roles & ((7u << u32(SHELL)) | bit(HAS_GRID_FACE, true) | bit(HAS_SAMPLE, true))) != 0u));
}

fn flag_unknown(site: IVec) { args::set_flags(u32(has_bit(args::roles(site), select(HAS_GRID_FACE, HAS_SAMPLE, args::stresses)))); }

// As a choice of faces to list.
fn wants(site: IVec, axis: i32) -> bool { return has_bit(args::roles(site), SHELL + axis); }
