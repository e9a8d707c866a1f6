// What each cell holds, and what solids push into it.

import package::lib::sides::{cell_beyond, face_on};
import package::lib::space::{along, DIM, IVec};

fn mask(cell: IVec) {
  var is_liquid = true;
  @if(liquid) is_liquid = args::liquid(cell) < 0.0;
  if !select(args::in_air, args::in_liquid, is_liquid) { return; }
  var open = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) { open += args::open_at(cell, axis) + args::open_at(cell + along(axis), axis); }
  args::set_mask(f32(open > 0.0));
}

// The domain's walls close faces, but take no room.
fn room_in(cell: IVec) -> f32 {
  var open = 0.0;
  var faces = 0.0;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let face = face_on(cell, side);
    open += args::open_at(face, side / 2);
    faces += f32(!args::domain::is_wall(face, side / 2));
  }
  return open / max(faces, 1.0);
}

// The region of the neighbour that lies furthest across the surface.
@if(liquid)
fn region_across(cell: IVec, phi: f32) -> u32 {
  var region = 0u;
  var furthest = -1.0;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = cell_beyond(cell, side);
    let there = args::liquid(other);
    if (there < 0.0) != (phi < 0.0) && abs(there) > furthest && args::open_at(max(cell, other), side / 2) > 0.0 {
      furthest = abs(there);
      region = args::label(other);
    }
  }
  return region;
}

fn share_out(cell: IVec) {
  var owner = args::label(cell);
  var share = 1.0;
  @if(liquid) {
    let phi = args::liquid(cell);
    share = saturate(0.5 + abs(phi) / args::domain::dx());
    if owner == 0u && share < 1.0 {
      owner = region_across(cell, phi);
      share = 1.0 - share;
    }
  }
  if owner == 0u { return; }
  args::set_owner(owner);
  args::set_volume(share * room_in(cell) * args::domain::cell_volume());
}

// In cell faces times speed. Most cells get none, and are left out of the sum.
fn solid_inflow(cell: IVec) {
  if args::label() == 0u { return; }
  var inflow = 0.0;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let face = face_on(cell, side);
    inflow += f32(1 - 2 * (side & 1)) * (1.0 - args::open_at(face, side / 2)) * args::solid_velocity_at(face, side / 2);
  }
  args::set_inflow(inflow);
  args::set_owner(select(0u, args::label(), inflow != 0.0));
}
