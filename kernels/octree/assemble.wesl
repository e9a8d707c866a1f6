// Masses and stiffnesses on a tree, as true volumes in finest cells. The finest level takes the regular grid's.
// A sample whose faces are all unknowns of its own level has the regular stencil. The others are junctions: `joints` has a bit
// for each, first the normal samples and then the edges, and their rows of E are stored.

import package::lib::bits::bit;
import package::lib::blocks::unpack;
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{along, corner, DIM, IVec, Vec};
import package::octree::levels::{volume, width};

fn is_own(level: i32, site: IVec, axis: i32) -> bool { return args::layout::face_level(level, site, axis) == level; }

// A coarse sample on a no-slip side has half its volume and half its span. A slippery side, or a corner, takes no shear.
fn grip(level: i32, edge: IVec, a: i32, b: i32) -> f32 {
  var sides = 0;
  var sticks = true;
  for (var k = 0; k < 4; k++) {
    let axis = select(a, b, k >= 2);
    if args::tree::is_side(level, edge, axis, (k & 1) == 1) {
      sides++;
      sticks = args::domain::is_no_slip(axis, (k & 1) == 1);
    }
  }
  return select(1.0, select(0.0, 2.0, sticks && sides == 1), sides > 0);
}

fn weigh(row: u32) {
  if row == 0u { return; }
  let site = unpack(args::sites()) - 1;
  let level = args::levels();
  let is_finest = level == 0;
  let is_leaf = args::tree::level_of(level, site) == level && (is_finest || args::tree::holds(level, site, IVec(1)));
  let scale = args::scale() * volume(level) / (width(level) * width(level));
  var mass = Vec();
  var start = Vec();
  var normal = Vec();
  var shear = vec3f();
  var joints = 0u;
  let in_cell = 2.0 * scale * args::viscosity::in_cell(level, site);
  @unroll for (var a = 0; a < DIM; a++) {
    if is_own(level, site, a) {
      let is_free = args::tree::has_face(level, site, a) && !args::tree::on_side(level, site, a);
      mass[a] = select(volume(level) * f32(is_free), args::fine_mass_at(site, a), is_finest) * args::tree::face_depth(level, site, a);
      start[a] = select(0.0, args::fine_start_at(site, a), is_finest);
    }
    if is_leaf {
      let is_regular = is_own(level, site, a) && is_own(level, site + along(a), a);
      normal[a] = select(0.0, select(in_cell, args::fine_normal_at(site, a), is_finest), is_regular);
      joints |= bit(a, !is_regular && args::tree::holds(level, site, IVec(1)));
    }
  }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    if min(args::tree::finer_about(level, site, a), args::tree::finer_about(level, site - along(b), a)) == level {
      let is_regular = is_own(level, site, a) & is_own(level, site - along(b), a) & is_own(level, site, b) & is_own(level, site - along(a), b);
      let held = grip(level, site, a, b) * f32(args::tree::holds(level, site, 1 - along(a) - along(b)));
      let on_edge = scale * held * args::viscosity::on_edge(level, site, a, b);
      shear[e] = select(0.0, select(on_edge, args::fine_shear_at(site, e), is_finest), is_regular);
      joints |= bit(DIM + e, !is_regular && held > 0.0);
    }
  }
  args::set_mass(mass);
  args::set_start(start);
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
  args::set_joints(joints);
}

fn start_level(site: IVec) {
  let row = args::rows::at(args::level(), site);
  if row != 0u { args::store_start(row, select(Vec(), args::velocity(), args::mass(row) > Vec())); }
}

// Counts the cells of level 1 that are merged, and yet hold air or meet a collider.
fn count_misfits(cell: IVec) {
  if args::tree::level_of(1, cell) == 0 { return; }
  var least = 1.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { least = min(least, args::liquid(2 * cell + corner(k))); }
  var gap = 2.0;
  @if(collider) gap = args::collider::distance_to(args::domain::world_from_cell(Vec(2 * cell + 1))) / args::domain::dx();
  args::reduce_misfits(vec2f(f32(least < 0.75), f32(gap < 1.01)));
}
