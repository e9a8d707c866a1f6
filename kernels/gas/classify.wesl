// Which cells hold gas, how far the others block it, and the gas of cells that a solid has just left.

import package::gas::flags::{GAS, GAS_BESIDE, INLET_BESIDE, is_gas, YIELDING};
import package::gas::state::{blend, moving_at, scaled, State};
import package::lib::ball::cross_section;
import package::lib::sides::{cell_beyond, outward_step};
import package::lib::space::{along, DIM, in_cube, IVec, Vec};

// The cross-section of a ball that takes this share of a cell, over that of the cell.
fn blocked_by(share: f32) -> f32 { return min(cross_section(share), 1.0); }

// No cell round this one holds more of the solid.
fn is_peak(cell: IVec, volume: f32) -> bool {
  if volume <= 0.0 { return false; }
  var most = 0.0;
  for (var n = 0; n < 9 + 18 * (DIM - 2); n++) {
    let other = cell + in_cube(n, 3) - 1;
    most = max(most, select(0.0, args::volume(other), args::domain::has_cell(other)));
  }
  return volume >= most;
}

fn sort(cell: IVec) {
  var kind = GAS;
  @if(volume) {
    let share = args::volume(cell) / args::domain::cell_volume();
    var is_solid = share > args::threshold();
    @if(debris) if !is_solid { is_solid = is_peak(cell, args::volume(cell)); }
    if is_solid {
      kind = YIELDING;
      args::set_blocked(select(1.0, blocked_by(share), args::blending));
      args::set_wall(args::velocity(cell));
    }
  }
  @if(collider) {
    if args::distance() < 0.0 {
      kind = 0u;
      args::set_blocked(1.0);
      args::set_wall(args::collider::velocity(args::domain::cell_centre(cell)));
    }
  }
  args::set_kind(kind);
}

fn link(cell: IVec) {
  var flags = args::kind(cell);
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = cell_beyond(cell, side);
    flags |= select(0u, GAS_BESIDE << u32(side), args::domain::has_cell(other) & is_gas(args::kind(other)));
  }
  args::set_flags(flags);
}

fn mark_inlets(cell: IVec) {
  var flags = args::flags();
  for (var side = 0; side < 2 * DIM; side++) {
    let outwards = outward_step(side);
    if args::domain::has_cell(cell + outwards) { continue; }
    let centre = args::domain::world_from_cell(Vec(cell) + 0.5 + 0.5 * Vec(outwards));
    if args::inlet::distance_to(centre) < 0.0 { flags |= INLET_BESIDE << u32(side); }
  }
  args::set_flags(flags);
}

fn blocked_faces(site: IVec) {
  var faces = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let low = site - along(axis);
    let is_between = is_gas(args::kind(low)) != is_gas(args::kind(site));
    faces[axis] = select(0.0, max(args::blocked(low), args::blocked(site)), is_between);
  }
  args::set_faces(faces);
}

// The mean of the neighbours that had gas all along. Those across a face count far more, since a corner may lie beyond a thin shell.
// A crack that no gas has reached keeps what its cell last held.
fn uncover(cell: IVec) {
  var q = args::gas::at(cell);
  let is_open = is_gas(args::kind(cell));
  if is_open & (args::was_covered(cell) != 0u) {
    var sum = State();
    var total = 0.0;
    for (var n = 0; n < 9 + 18 * (DIM - 2); n++) {
      let offset = in_cube(n, 3) - 1;
      let other = cell + offset;
      let had_gas = args::domain::has_cell(other) & is_gas(args::kind(other)) & (args::was_covered(other) == 0u);
      let weight = f32(had_gas) * select(1e-4, 1.0, dot(offset, offset) == 1);
      sum = blend(1.0, sum, weight, args::gas::at(other));
      total += weight;
    }
    if total > 0.0 { q = scaled(1.0 / total, sum); } else { q = moving_at(q, args::wall(cell + solid_side(cell))); }
  }
  args::set_density(q.density);
  args::set_momentum(q.momentum);
  args::set_energy(q.energy);
  args::set_covered(u32(!is_open));
}

fn solid_side(cell: IVec) -> IVec {
  var found = IVec();
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let offset = outward_step(side);
    found = select(offset, found, is_gas(args::kind(cell + offset)));
  }
  return found;
}
