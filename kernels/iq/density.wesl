// Position correction, on cells. The potential is in square cells.
import package::lib::shares::share_beyond;
import package::lib::space::{along, corner, DIM, IVec, product, Vec};

// What fills a cell.
const AIR = 0u;
const LIQUID = 1u;
const SOLID = 2u;

const LEAK = 1e-4;
// In cells.
const FURTHEST = 0.3;

// A point in cells, or its nearest centre on this side of the walls. What spills over a wall so counts as mirrored back.
fn within_walls(point: Vec) -> Vec {
  var result = point;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if args::domain::is_closed(axis, false) { result[axis] = max(result[axis], 0.5); }
    if args::domain::is_closed(axis, true) { result[axis] = min(result[axis], f32(args::domain::cells()[axis]) - 0.5); }
  }
  return result;
}

fn mirrored(cell: IVec) -> IVec { return IVec(floor(within_walls(Vec(cell) + 0.5))); }

fn liquid_share(cell: IVec) -> f32 {
  var mass = args::mass(cell);
  let outwards = select(IVec(cell == args::domain::cells() - 1), IVec(-1), cell == IVec());
  if any(outwards != IVec()) {
    for (var k = 1; k < 1 << DIM; k++) {
      let image = cell + outwards * corner(k);
      if all(abs(outwards) >= corner(k)) & all(mirrored(image) == cell) { mass += args::mass(image); }
    }
  }
  return mass / (args::density() * args::domain::cell_volume());
}

fn solid_share(cell: IVec) -> f32 {
  var share = 0.0;
  @if(solid) for (var k = 0; k < 1 << DIM; k++) {
    let range = args::solid::range_of(cell + corner(k));
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::solid::particle(rank);
      let offset = within_walls(args::domain::cell_from_world(args::position(particle))) - Vec(cell) - 0.5;
      share += args::volume(particle) / args::domain::cell_volume() * product(max(1.0 - abs(offset), Vec()));
    }
  }
  @if(collider) share += share_beyond(args::collider::distance_to(args::domain::cell_centre(cell)) / args::domain::dx());
  return share;
}

fn measure(cell: IVec) {
  if !args::domain::has_cell(cell) { return; }
  let liquid = liquid_share(cell);
  let solid = solid_share(cell);
  let is_liquid = (liquid > 0.02) & (liquid + solid > 0.5);
  args::set_fillings(select(select(AIR, SOLID, solid > 0.5), LIQUID, is_liquid));
  // A solid's own crowding is not the liquid's to mend.
  let most = min(liquid, 0.5);
  args::set_excess(clamp(liquid + solid - 1.0, -most, most));
}

fn filling_of(cell: IVec) -> u32 { return select(args::fillings(cell), SOLID, any(mirrored(cell) != cell)); }

fn assemble(cell: IVec) {
  if args::fillings(cell) != LIQUID { return; }
  var links: Vec;
  var leak = LEAK;
  var linked = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let low = filling_of(cell - along(axis));
    let high = filling_of(cell + along(axis));
    links[axis] = f32(low == LIQUID);
    linked += f32(low == LIQUID) + f32(high == LIQUID);
    leak += f32(low == AIR) + f32(high == AIR);
  }
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(linked + leak);
  // Near the surface a cell is rightly short of particles, so there it may only expand.
  args::set_rhs(select(args::excess(), max(args::excess(), 0.0), leak > 0.5));
}

fn drift(centre: IVec) {
  let cell = mirrored(centre);
  let here = args::fillings(cell);
  if here == SOLID { return; }
  let potential = args::potential(cell);
  var shift: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let low = cell - along(axis);
    let high = cell + along(axis);
    shift[axis] = f32(filling_of(low) != SOLID) * (args::potential(low) - potential)
      + f32(filling_of(high) != SOLID) * (potential - args::potential(high));
  }
  // The mean of two faces. In air only the face towards the liquid counts.
  shift *= args::strength() * select(0.5, 1.0, here == AIR) * select(Vec(1.0), Vec(-1.0), cell != centre);
  shift *= FURTHEST / max(length(shift), FURTHEST);
  args::set_velocity(args::velocity() + shift * args::domain::dx() / max(args::dt(), 1e-12));
}
