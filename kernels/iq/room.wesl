// The room that walls and colliders leave. A box is cut into one piece at each corner, so the domain's sides run between pieces.
// Piece p spans p / 2 to (p + 1) / 2 in cells, and box j has pieces 2 j - 1 and 2 j.
import package::lib::space::{corner, DIM, IVec, Vec};

fn piece_of(box: IVec, k: i32) -> IVec { return 2 * box - 1 + corner(k); }

fn is_beyond_wall(piece: IVec) -> bool {
  var beyond = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    beyond |= args::domain::is_closed(axis, false) & (piece[axis] < 0);
    beyond |= args::domain::is_closed(axis, true) & (piece[axis] >= 2 * args::domain::cells()[axis]);
  }
  return beyond;
}

fn is_at_wall(box: IVec) -> bool { return is_beyond_wall(2 * box - 1) | is_beyond_wall(2 * box); }

// Beyond a wall on some axis, with all its pieces.
fn is_outside(box: IVec) -> bool { return is_beyond_wall(clamp(IVec(args::domain::cells()), 2 * box - 1, 2 * box)); }

// Near enough for the collider to cut a piece of the box, or one beside it.
@if(solid) fn is_near_solid(box: IVec) -> bool {
  return args::solid::distance_to(args::domain::world_from_cell(Vec(box))) < 1.25 * args::domain::dx();
}
@if(!solid) fn is_near_solid(box: IVec) -> bool { return false; }

// The share of a piece that is outside the collider.
@if(solid) fn clear_share(piece: IVec) -> f32 {
  let distance = args::solid::distance_to(args::domain::world_from_cell(0.5 * Vec(piece) + 0.25));
  return saturate(0.5 + 2.0 * distance / args::domain::dx());
}
@if(!solid) fn clear_share(piece: IVec) -> f32 { return 1.0; }

fn open_share(piece: IVec) -> f32 { return select(clear_share(piece), 0.0, is_beyond_wall(piece)); }

@if(solid) fn normal(box: IVec) -> Vec { return args::solid::normal(args::domain::world_from_cell(Vec(box)), 0.25 * args::domain::dx()); }

@if(solid) fn velocity(point: Vec) -> Vec { return args::solid::velocity(args::domain::world_from_cell(point)); }
