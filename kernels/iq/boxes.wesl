// Which boxes hold liquid, and their integrals: exact where a box is surrounded, and by its particles elsewhere.
import package::iq::element::{CORNERS, gradient_column, Shares, shifted_within};
import package::iq::kinds::{TOUCHED, UNEVEN, WALLED, WET};
import package::lib::blocks::block_of;
import package::lib::sides::cell_beyond;
import package::lib::space::{corner, corner_weight, DIM, in_cube, IVec, Vec};

// What is seen in a box.
const OCCUPIED = 1u;
// Walls take so much of it that a lack of particles says little.
const NARROW = 2u;
// A collider takes most of it. With no liquid, it does not count as air.
const SLIVER = 4u;
const CLOSED = 8u;
const AT_WALL = 16u;
const CUT = 32u;

fn holds_any(range: vec2u) -> bool { return range.y > range.x; }

// Marks the blocks round a box that holds particles. The threads are those of its bin.
fn mark(bin: IVec) {
  if !holds_any(args::sorted::range_of(bin + 1)) { return; }
  @unroll for (var k = 0; k < 1 << DIM; k++) { args::store_marks(block_of(bin - 1 + args::SPAN * corner(k)), 1u); }
}

fn look(box: IVec) {
  var is_occupied = holds_any(args::liquid::range_of(box));
  @if(points) is_occupied |= holds_any(args::points::range_of(box));
  let room = args::room::share_within_walls(box);
  var seen = select(0u, NARROW | AT_WALL, room < 1.0) | select(0u, CLOSED, room == 0.0);
  @if(solid) {
    let middle = args::room::distance_at(box, Vec(0.5));
    var extremes = vec2f(middle);
    if abs(middle) < 1.0 {
      for (var k = 0; k < CORNERS; k++) {
        let distance = args::room::distance_at(box, Vec(corner(k)));
        extremes = vec2f(min(extremes.x, distance), max(extremes.y, distance));
      }
    }
    seen |= select(0u, CUT, extremes.x <= 0.0) | select(0u, NARROW, middle < 0.25) | select(0u, SLIVER, middle < -0.1);
    seen |= select(0u, CLOSED, extremes.y <= 0.0);
  }
  args::set_seen(select(seen | u32(is_occupied), CLOSED | NARROW | SLIVER, (seen & CLOSED) != 0u));
}

fn seen_at(box: IVec) -> u32 { return select(args::seen(box), CLOSED | NARROW | SLIVER, args::room::share_within_walls(box) == 0.0); }

// A box that the particles have missed by chance is liquid too, or it would be a vacuum under water.
fn fill(box: IVec) {
  let seen = args::seen(box);
  args::set_filled(seen);
  if (seen & (OCCUPIED | CLOSED)) != 0u { return; }
  var is_wetted = false;
  var is_enclosed = true;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = seen_at(cell_beyond(box, side));
    is_wetted |= (other & OCCUPIED) != 0u;
    is_enclosed &= (other & (OCCUPIED | NARROW)) != 0u;
  }
  // A collider may leave only a corner of a box, with the nearest particles across it.
  @if(solid) if is_enclosed & !is_wetted & ((seen & CUT) != 0u) {
    for (var n = 0; n < 9 + 18 * (DIM - 2); n++) { is_wetted |= (args::seen(box - 1 + in_cube(n, 3)) & OCCUPIED) != 0u; }
  }
  args::set_filled(seen | u32(is_wetted & is_enclosed));
}

var<private> shares: Shares;

fn add_point(within: Vec, volume: f32) {
  @unroll for (var k = 0; k < 1 << DIM; k++) { shares[k] += volume * corner_weight(k, within); }
}

fn total_share() -> f32 {
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { sum += shares[k]; }
  return sum;
}

fn within_box(box: IVec, position: Vec) -> Vec { return shifted_within(box, args::domain::cell_from_world(position)); }

fn integrate(box: IVec) {
  let seen = args::seen(box);
  if (seen & OCCUPIED) == 0u { return; }
  var is_surrounded = true;
  @unroll for (var side = 0; side < 2 * DIM; side++) { is_surrounded &= (seen_at(cell_beyond(box, side)) & (OCCUPIED | SLIVER)) != 0u; }
  let whole = args::domain::cell_volume();
  @if(points) let points = args::points::range_of(box);
  shares = Shares();
  if is_surrounded { add_point(0.5 * (args::room::low_end(box) + args::room::high_end(box)), whole * args::room::share_within_walls(box)); }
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
  // Crowded particles make no more than a full box.
  let scale = whole / max(total_share(), whole);
  @unroll for (var k = 0; k < 1 << DIM; k++) { shares[k] *= scale; }
  var column = gradient_column(shares, args::domain::dx());
  @if(solid) if is_surrounded & ((seen & CUT) != 0u) {
    let cut = args::room::cut(box);
    shares = cut.shares;
    column = cut.gradient;
  }
  if total_share() <= 1e-5 * whole { return; }
  var kind = WET | select(UNEVEN, 0u, is_surrounded & ((seen & (AT_WALL | CUT)) == 0u)) | select(0u, WALLED, (seen & CUT) != 0u);
  @if(points) kind |= select(0u, TOUCHED, holds_any(points));
  args::set_kinds(kind);
  args::set_volumes(total_share());
  args::set_shares(shares);
  args::set_columns(args::mirror::folded(box, column));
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

// Only the part along the collider's own normal counts, or the lines' rounding of it would make the surface rough.
@if(solid)
fn integrate_wall(row: u32) {
  let box = IVec(args::box());
  let normal = args::room::normal(box);
  var surface = args::room::cut(box).surface;
  var flow = 0.0;
  var size = 0.0;
  for (var k = 0; k < CORNERS; k++) {
    var area = 0.0;
    @unroll for (var axis = 0; axis < DIM; axis++) { area += normal[axis] * surface[DIM * k + axis]; }
    @unroll for (var axis = 0; axis < DIM; axis++) { surface[DIM * k + axis] = area * normal[axis]; }
    flow += area * dot(normal, args::room::velocity_at(box, Vec(corner(k))));
  }
  let column = args::mirror::folded(box, surface);
  @unroll for (var entry = 0; entry < DIM * (1 << DIM); entry++) { size += abs(column[entry]); }
  if size * args::domain::dx() < 1e-4 * args::domain::cell_volume() { return; }
  args::set_columns(column);
  args::set_flow(flow);
}
