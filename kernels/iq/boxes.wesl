// Which boxes hold liquid, and their integrals: exact where a box is surrounded, and by its particles elsewhere.
import package::iq::element::{Column, CORNERS, gradient_column, Shares, shifted_within};
import package::iq::kinds::{TOUCHED, UNEVEN, WALLED, WET};
import package::lib::blocks::block_of;
import package::lib::space::{along, corner, corner_weight, DIM, IVec, UVec, Vec};

// What is seen in a box.
const OCCUPIED = 1u;
// Walls take so much of it that a lack of particles says little.
const NARROW = 2u;
// A collider takes most of it. With no liquid it counts as solid, and not as air.
const SLIVER = 4u;
const CLOSED = 8u;
const AT_WALL = 16u;
const NEAR_SOLID = 32u;

fn beside(box: IVec, side: i32) -> IVec { return box + (2 * (side % 2) - 1) * along(side / 2); }

fn holds_any(range: vec2u) -> bool { return range.y > range.x; }

// Marks the blocks round a box that holds particles. The threads are those of its bin.
fn mark(bin: IVec) {
  if !holds_any(args::sorted::range_of(bin + 1)) { return; }
  @unroll for (var k = 0; k < 1 << DIM; k++) { args::store_marks(block_of(bin - 1 + args::SPAN * corner(k)), 1u); }
}

fn look(box: IVec) {
  var is_occupied = holds_any(args::liquid::range_of(box));
  @if(points) is_occupied |= holds_any(args::points::range_of(box));
  var seen = select(0u, NARROW | AT_WALL, args::room::is_at_wall(box));
  if args::room::is_near_solid(box) {
    var clear = 0.0;
    for (var k = 0; k < CORNERS; k++) { clear += args::room::clear_share(args::room::piece_of(box, k)) / f32(CORNERS); }
    seen |= NEAR_SOLID | select(0u, NARROW, clear < 0.75) | select(0u, SLIVER, clear < 0.4) | select(0u, CLOSED, clear < 0.01);
  }
  if args::room::is_outside(box) { seen |= CLOSED; }
  args::set_seen(select(seen | u32(is_occupied), CLOSED | NARROW | SLIVER, (seen & CLOSED) != 0u));
}

fn seen_at(box: IVec) -> u32 { return select(args::seen(box), CLOSED | NARROW | SLIVER, args::room::is_outside(box)); }

// A box that the particles have missed by chance is liquid too, or it would be a vacuum under water.
fn fill(box: IVec) {
  let seen = args::seen(box);
  args::set_filled(seen);
  if (seen & (OCCUPIED | CLOSED)) != 0u { return; }
  var is_wetted = false;
  var is_enclosed = true;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = seen_at(beside(box, side));
    is_wetted |= (other & OCCUPIED) != 0u;
    is_enclosed &= (other & (OCCUPIED | NARROW)) != 0u;
  }
  args::set_filled(seen | u32(is_wetted & is_enclosed));
}

var<private> shares: Shares;

fn add_point(within: Vec, volume: f32) {
  @unroll for (var k = 0; k < 1 << DIM; k++) { shares[k] += volume * corner_weight(k, within); }
}

fn within_box(box: IVec, position: Vec) -> Vec { return shifted_within(box, args::domain::cell_from_world(position)); }

fn integrate(box: IVec) {
  let seen = args::seen(box);
  if (seen & OCCUPIED) == 0u { return; }
  var is_surrounded = true;
  @unroll for (var side = 0; side < 2 * DIM; side++) { is_surrounded &= (seen_at(beside(box, side)) & (OCCUPIED | SLIVER)) != 0u; }
  let is_walled = (seen & (AT_WALL | NEAR_SOLID)) != 0u;
  let whole = args::domain::cell_volume();
  @if(points) let points = args::points::range_of(box);
  @unroll for (var k = 0; k < 1 << DIM; k++) { shares[k] = select(0.0, whole / f32(CORNERS), is_surrounded & !is_walled); }
  if is_surrounded & is_walled {
    for (var k = 0; k < CORNERS; k++) {
      add_point(0.25 + 0.5 * Vec(corner(k)), args::room::open_share(args::room::piece_of(box, k)) * whole / f32(CORNERS));
    }
  }
  if !is_surrounded {
    let range = args::liquid::range_of(box);
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::liquid::particle(rank);
      add_point(within_box(box, args::position(particle)), args::volume(particle));
    }
    @if(points) for (var rank = points.x; rank < points.y; rank++) {
      let point = args::points::particle(rank);
      add_point(within_box(box, args::point_position(point)), args::point_volume(point));
    }
  }
  var volume = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { volume += shares[k]; }
  if volume <= 0.0 { return; }
  // Crowded particles make no more than a full box.
  @unroll for (var k = 0; k < 1 << DIM; k++) { shares[k] *= min(1.0, whole / volume); }
  var kind = WET | select(UNEVEN, 0u, is_surrounded & !is_walled) | select(0u, WALLED, (seen & NEAR_SOLID) != 0u);
  @if(points) kind |= select(0u, TOUCHED, holds_any(points));
  args::set_kinds(kind);
  args::set_volumes(min(volume, whole));
  args::set_shares(shares);
  args::set_columns(args::mirror::folded(box, gradient_column(shares, args::domain::dx())));
}

fn lump(centre: IVec) {
  let window = args::kinds_window(centre);
  var around = 0u;
  var volume = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let row = args::kinds_row_in(window, corner(k));
    around |= args::kinds_of(row);
    volume += args::shares_of_at(row, CORNERS - 1 - k);
  }
  args::set_around(around);
  args::set_mass(args::density() * volume);
}

fn flag_walls(box: IVec) { args::set_walled(u32((args::kinds() & WALLED) != 0u)); }

fn list_walls(box: IVec) {
  let slot = args::before(args::row());
  if args::walled() == 0u || slot >= args::capacity() { return; }
  args::set_slots(slot + 1u);
  args::store_boxes(slot, Vec(box));
}

// The collider's surface in a piece is the part of each of its faces that the piece beyond does not share. By the divergence theorem, a uniform
// pressure in the boxes and on their walls then exerts no force at all, however the collider cuts them.
fn integrate_wall(row: u32) {
  let box = IVec(args::box());
  let face_area = args::domain::cell_volume() / args::domain::dx() / f32(CORNERS / 2);
  let normal = args::room::normal(box);
  var column: Column;
  var flow = 0.0;
  for (var k = 0; k < CORNERS; k++) {
    let piece = args::room::piece_of(box, k);
    let open = args::room::open_share(piece);
    if open == 0.0 { continue; }
    for (var side = 0; side < 2 * DIM; side++) {
      let other = beside(piece, side);
      if args::room::is_beyond_wall(other) { continue; }
      let other_box = (other + 1) >> UVec(1u);
      var beyond = args::room::open_share(other);
      if (args::seen(other_box) & (SLIVER | OCCUPIED)) == SLIVER { beyond = 0.0; }
      let outwards = Vec(other - piece);
      let wall = normal * dot(normal, outwards) * face_area * open * (1.0 - 2.0 * beyond / (open + beyond));
      let within = 0.25 + 0.5 * Vec(corner(k)) + 0.25 * outwards;
      @unroll for (var c = 0; c < 1 << DIM; c++) {
        @unroll for (var axis = 0; axis < DIM; axis++) { column[DIM * c + axis] += corner_weight(c, within) * wall[axis]; }
      }
      flow += dot(wall, args::room::velocity(Vec(box) - 0.5 + within));
    }
  }
  column = args::mirror::folded(box, column);
  var size = 0.0;
  @unroll for (var entry = 0; entry < DIM * (1 << DIM); entry++) { size += abs(column[entry]); }
  // A wall that is only grazed has no normal to speak of.
  if size < 0.02 * face_area { return; }
  args::set_columns(column);
  args::set_flow(flow);
}
