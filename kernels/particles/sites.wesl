// The sub-lattice on which particles are born. A cell's plan is a mask with one bit per site.

import package::lib::random::random_vec;
import package::lib::space::{from_3d, in_cube, IVec, ivec, Vec};

// In sites from the cell's corner. An inflow slides the whole lattice along at its speed.
fn site_offset(site: u32) -> Vec {
  var phase = Vec(0.5);
  @if(slide) phase = fract(phase + from_3d(args::slide()) * f32(args::PER_AXIS) / args::domain::dx());
  return Vec(in_cube(i32(site), args::PER_AXIS)) + phase;
}

fn unjittered(cell: IVec, site: u32) -> Vec { return args::domain::world_from_cell(Vec(cell) + site_offset(site) / f32(args::PER_AXIS)); }

fn site_position(cell: IVec, site: u32) -> Vec {
  let noise = random_vec(args::domain::cell_index(cell) * args::SITES + site, u32(args::seed()), args::step()) - 0.5;
  // Clear of the cell's sides, so that rounding never puts a particle in the next cell.
  let within = clamp((site_offset(site) + args::jitter() * noise) / f32(args::PER_AXIS), Vec(0.002), Vec(0.998));
  return args::domain::world_from_cell(Vec(cell) + within);
}

fn site_at(position: Vec) -> u32 {
  let within = args::domain::cell_from_world(position) - Vec(args::domain::cell_at(position));
  let site = clamp(IVec(within * f32(args::PER_AXIS)), IVec(), IVec(args::PER_AXIS - 1));
  return u32(dot(site, ivec(1, args::PER_AXIS, args::PER_AXIS * args::PER_AXIS)));
}

// In the shape, if there is one, and outside the solid.
fn is_free(position: Vec) -> bool {
  @if(shape) if args::shape::distance_to(position) >= 0.0 { return false; }
  @if(solid) if args::solid::distance_to(position) <= 0.0 { return false; }
  return true;
}

fn allowed(cell: IVec) -> u32 {
  var mask = 0u;
  for (var site = 0u; site < args::SITES; site++) { mask |= u32(is_free(site_position(cell, site))) << site; }
  return mask;
}

// Up to `wanted` bits of a mask, from a random start so that no corner of the cell is favoured.
fn choose(cell: IVec, mask: u32, wanted: u32) -> u32 {
  let start = u32(f32(args::SITES) * random_vec(args::domain::cell_index(cell), ~u32(args::seed()), args::step()).x);
  var chosen = 0u;
  for (var k = 0u; k < args::SITES && countOneBits(chosen) < wanted; k++) { chosen |= mask & (1u << ((start + k) % args::SITES)); }
  return chosen;
}

fn place(index: u32) {
  var mask = args::plan();
  var row = args::before();
  for (; mask != 0u && row < args::room(); row++) {
    args::store_position(row, site_position(args::domain::cell_of_index(index), firstTrailingBit(mask)));
    mask &= mask - 1u;
  }
}
