// The samples of a staggered grid that one cell's particles can reach: ALONG on the first local axis, ACROSS on the others.
// Local axes start with the faces' own, so that one pipeline serves all of them. Cell centres have an odd ALONG, and axis 0.

import package::lib::space::{along, DIM, IVec, ivec, Vec};

fn world_axis(local: i32, axis: i32) -> i32 { return select(axis + local, axis + local - DIM, axis + local >= DIM); }

@if(DIM3) fn to_local(v: Vec, axis: i32) -> Vec { return select(select(v.zxy, v.yzx, axis == 1), v, axis == 0); }
@if(!DIM3) fn to_local(v: Vec, axis: i32) -> Vec { return select(v.yx, v, axis == 0); }

@if(DIM3) fn to_world(v: IVec, axis: i32) -> IVec { return select(select(v.yzx, v.zxy, axis == 1), v, axis == 0); }
@if(!DIM3) fn to_world(v: IVec, axis: i32) -> IVec { return select(v.yx, v, axis == 0); }

fn first_offset() -> IVec { return -(ivec(args::ALONG, args::ACROSS, args::ACROSS) - 1) / 2; }

// From a cell to entry (i, j, k) of its window.
fn offset_of(i: i32, j: i32, k: i32, axis: i32) -> IVec { return to_world(first_offset() + ivec(i, j, k), axis); }

// From a particle to the first entry, in cells and local axes.
fn to_first(position: Vec, cell: IVec, axis: i32) -> Vec {
  let within = to_local(args::domain::cell_from_world(position) - Vec(cell), axis);
  return Vec(first_offset()) + 0.5 - 0.5 * f32(1 - args::ALONG % 2) * Vec(along(0)) - within;
}

// The weight of a cell centre along one axis. What falls beyond the domain's sides is mirrored back in.
fn folded_weight(site: i32, particle: f32, axis: i32) -> f32 {
  let centre = f32(site) + 0.5;
  let beyond = 2.0 * f32(args::domain::cells()[axis]) - particle;
  return args::spline::weight(centre - particle) + args::spline::weight(centre + particle) + args::spline::weight(centre - beyond);
}

// A face beyond a no-slip side is at rest. One beyond any other side moves as the nearest face does.
fn is_held_beyond(site: IVec, axis: i32) -> bool {
  let last = args::domain::last_face(axis);
  var is_held = false;
  @unroll for (var b = 0; b < DIM; b++) {
    is_held |= (args::domain::is_no_slip(b, false) && site[b] < 0) || (args::domain::is_no_slip(b, true) && site[b] > last[b]);
  }
  return is_held;
}
