// From a solution on the rows of a tree back to the finest grid.

import package::lib::bits::{bit, has_bit};
import package::lib::space::{along, DIM, IVec, Vec};
import package::octree::levels::{CHILD_FACES, child_face, coarser, width};

// Goldade's way up: a face that is split takes the mean of its children.
fn gather_level(site: IVec) {
  let level = args::level();
  var values = args::solved(args::rows::at(level, site));
  @unroll for (var a = 0; a < DIM; a++) {
    if args::tree::finer_about(level, site, a) < level {
      var sum = 0.0;
      @unroll for (var k = 0; k < 1 << (DIM - 1); k++) {
        @if(below) sum += args::below_at(child_face(site, a, k), a);
        @if(!below) sum += args::solved_at(args::rows::finest(child_face(site, a, k)), a);
      }
      values[a] = sum / f32(CHILD_FACES);
    }
  }
  args::set_values(values);
}

fn gathered(site: IVec, a: i32) -> f32 {
  @if(gathered) return args::gathered_at(site, a);
  @if(!gathered) return args::solved_at(args::rows::finest(site), a);
}

// A face in the plane of its parent has its own value, or else its parent's with the slopes across it.
fn in_plane(level: i32, site: IVec, a: i32) -> f32 {
  if args::tree::finer_about(level, site, a) <= level { return gathered(site, a); }
  let parent = coarser(site, 1);
  var value = args::above_at(parent, a);
  @unroll for (var turn = 1; turn < DIM; turn++) {
    let b = (a + turn) % DIM;
    let back = i32(parent[b] > 0);
    let ahead = i32(parent[b] + 1 < args::tree::cells(level + 1)[b]);
    let rise = args::above_at(parent + ahead * along(b), a) - args::above_at(parent - back * along(b), a);
    value += (0.5 * f32(site[b] & 1) - 0.25) * rise / f32(max(back + ahead, 1));
  }
  return value;
}

// The way down. A face in the middle of a leaf takes the mean of its two neighbours along the normal.
fn interpolated(level: i32, site: IVec, a: i32) -> f32 {
  @if(!above) return gathered(site, a);
  @if(above) {
    let step = along(a) * (site[a] & 1) * i32(args::tree::level_of(level, site) > level);
    return 0.5 * (in_plane(level, site - step, a) + in_plane(level, site + step, a));
  }
}

fn fill_level(site: IVec) {
  var values = Vec();
  @unroll for (var a = 0; a < DIM; a++) { values[a] = interpolated(args::level(), site, a); }
  args::set_values(values);
}

// The change on the face of the tree that holds a face of a leaf, in Wang's layout.
fn change_on(level: i32, site: IVec, a: i32) -> f32 {
  let both = args::tree::levels_about(level, site, a);
  let held_at = max(max(both.x, both.y), level);
  return args::change_at(args::rows::at(held_at, coarser(site, held_at - level)), a);
}

// Wang: the change is linear along the normal within a leaf, and constant across it.
fn distribute(site: IVec, a: i32) -> f32 {
  let level = args::tree::level_of(0, site);
  let leaf = coarser(site, level);
  let share = f32(site[a]) / width(level) - f32(leaf[a]);
  let start = select(args::velocity_at(a), args::start_at(site, a), level == 0 || args::tree::on_side(0, site, a));
  return start + mix(change_on(level, leaf, a), change_on(level, leaf + along(a), a), share);
}

// Only faces that a stress reaches are written, as on the regular grid.
fn apply(site: IVec) {
  var velocity = args::velocity();
  var reached = args::reached(site);
  if args::tree::level_of(0, site) > 0 && args::tree::holds(0, site, IVec(1)) {
    reached = select(0u, (1u << u32(DIM)) - 1u, args::viscosity::in_cell(0, site) > 0.0);
  }
  if reached == 0u { return; }
  @unroll for (var a = 0; a < DIM; a++) {
    if !args::tree::has_face(0, site, a) { reached &= ~bit(a, true); }
    if has_bit(reached, a) {
      @if(change) velocity[a] = distribute(site, a);
      @if(!change) velocity[a] = interpolated(0, site, a);
    }
  }
  args::set_velocity(velocity);
  @if(valid) args::set_valid(args::valid() | reached);
}
