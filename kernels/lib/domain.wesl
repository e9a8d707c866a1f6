// The geometry of a Domain. "Cell space" measures positions in cells from the domain's corner.

import package::lib::space::{along, DIM, IVec, product, Vec};

fn dx() -> f32 { return args::dx(); }
fn cells() -> IVec { return args::cells(); }
fn cell_volume() -> f32 { return product(Vec(args::dx())); }

fn cell_from_world(position: Vec) -> Vec { return (position - args::origin()) * (1.0 / args::dx()); }
fn world_from_cell(position: Vec) -> Vec { return args::origin() + position * args::dx(); }
fn cell_centre(cell: IVec) -> Vec { return world_from_cell(Vec(cell) + 0.5); }
fn face_centre(site: IVec, axis: i32) -> Vec { return world_from_cell(Vec(site) + 0.5 - 0.5 * Vec(along(axis))); }

// The cell that holds a position, or the nearest one.
fn cell_at(position: Vec) -> IVec { return clamp(IVec(floor(cell_from_world(position))), IVec(), cells() - 1); }

fn has_cell(cell: IVec) -> bool { return all(cell >= IVec()) && all(cell < cells()); }

// Face fields are stored on the node lattice, whose last layers hold some faces that do not exist.
fn last_face(axis: i32) -> IVec { return cells() - 1 + along(axis); }
fn has_face(site: IVec, axis: i32) -> bool { return all(site <= last_face(axis)); }

@if(DIM3) fn cell_index(cell: IVec) -> u32 { return u32((cell.z * cells().y + cell.y) * cells().x + cell.x); }
@if(!DIM3) fn cell_index(cell: IVec) -> u32 { return u32(cell.y * cells().x + cell.x); }

fn cell_of_index(index: u32) -> IVec {
  let row = i32(index) / cells().x;
  let x = i32(index) - row * cells().x;
  @if(DIM3) return IVec(x, row % cells().y, row / cells().y);
  @if(!DIM3) return IVec(x, row);
}

fn is_among(sides: i32, axis: i32, high: bool) -> bool { return ((sides >> u32(2 * axis + i32(high))) & 1) == 1; }
fn is_open(axis: i32, high: bool) -> bool { return is_among(args::open_sides, axis, high); }
fn is_no_slip(axis: i32, high: bool) -> bool { return is_among(args::no_slip_sides, axis, high); }
fn is_periodic(axis: i32) -> bool { return is_among(args::periodic_sides, axis, false); }

// A wall, slippery or not.
fn is_closed(axis: i32, high: bool) -> bool { return !is_open(axis, high) && !is_periodic(axis); }

fn is_wall(site: IVec, axis: i32) -> bool {
  return (site[axis] == 0 && is_closed(axis, false)) || (site[axis] == cells()[axis] && is_closed(axis, true));
}

// Along a periodic axis the last face repeats the first: nodes write both, and read the first.
// This brings back a cell or a face that is at most one period outside.
fn wrapped(site: IVec) -> IVec {
  var result = site;
  @if(periodic) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      if is_periodic(axis) { result[axis] += cells()[axis] * (i32(site[axis] < 0) - i32(site[axis] >= cells()[axis])); }
    }
  }
  return result;
}

// Brings back a point of cell space from any distance.
fn wrapped_point(point: Vec) -> Vec {
  var result = point;
  @if(periodic) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      let period = f32(cells()[axis]);
      if is_periodic(axis) { result[axis] -= period * floor(point[axis] / period); }
    }
  }
  return result;
}

fn wrapped_position(position: Vec) -> Vec {
  @if(!periodic) return position;
  @if(periodic) {
    let point = cell_from_world(position);
    return position + (wrapped_point(point) - point) * dx();
  }
}

// A periodic axis of one cell, whose two faces are the same: nothing flows from a cell into itself.
fn is_loop(axis: i32) -> bool { return is_periodic(axis) && cells()[axis] == 1; }
