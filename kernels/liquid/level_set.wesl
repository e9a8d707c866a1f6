import package::lib::sides::cell_beyond;
import package::lib::space::{along, corner, DIM, in_cube, IVec, ivec, Vec};

// In cells. A particle beyond the adjacent cells is at least 1.5 away, and at most 1.9 from a cell next to the liquid.
const BEYOND_REACH = 1.7;

fn is_occupied(cell: IVec) -> bool { return args::sorted::count_in(clamp(cell, IVec(), args::domain::cells() - 1)) > 0u; }

// Whether a cell and its axis neighbours hold particles. Most of a liquid does, and needs no search.
fn is_buried(cell: IVec) -> bool {
  if !is_occupied(cell) { return false; }
  var buried = true;
  @unroll for (var axis = 0; axis < DIM; axis++) { buried &= is_occupied(cell - along(axis)) & is_occupied(cell + along(axis)); }
  return buried;
}

fn offset_to(rank: u32, centre: Vec) -> Vec {
  return args::domain::cell_from_world(args::position(args::sorted::particle(rank))) - centre;
}

// The union of a sphere around each particle.
fn spheres(cell: IVec) {
  var squared = 0.0;
  if !is_buried(cell) {
    squared = BEYOND_REACH * BEYOND_REACH;
    for (var z = 2 - DIM; z <= DIM - 2; z++) {
      if args::sorted::is_layer_empty(cell + ivec(0, 0, z), 1) { continue; }
      for (var y = -1; y <= 1; y++) {
        let range = args::sorted::range_of_row(cell + ivec(0, y, z), 1);
        for (var rank = range.x; rank < range.y; rank++) {
          let offset = offset_to(rank, Vec(cell) + 0.5);
          squared = min(squared, dot(offset, offset));
        }
      }
    }
  }
  args::set_phi((sqrt(squared) - args::radius()) * args::domain::dx());
}

// Of the averaging weight (1 - r^2 / 4)^3. Fullness falls through 1/2 at a flat surface, by about 0.6 a cell.
const WEIGHT_INTEGRAL = select(3.1416, 5.1063, DIM == 3);
const FULLNESS_SLOPE = 0.6;
const LEAST_FULLNESS = 0.35;

fn is_surrounded(cell: IVec) -> bool {
  if !is_buried(cell) { return false; }
  var surrounded = true;
  @unroll for (var k = 0; k < 9 + 18 * (DIM - 2); k++) { surrounded &= is_occupied(cell + in_cube(k, 3) - 1); }
  return surrounded;
}

// Zhu and Bridson 2005: the distance to the weighted mean of the particles within two cells, less a radius.
// Walls mirror the particles, or the surface would pull away from them.
fn averaged(cell: IVec) {
  if is_surrounded(cell) {
    args::set_phi(-args::radius() * args::domain::dx());
    return;
  }
  let centre = Vec(cell) + 0.5;
  var to_wall = Vec(1e3);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let ahead = f32(args::domain::cells()[axis]) - centre[axis];
    if centre[axis] < 2.0 && !args::domain::is_open(axis, false) { to_wall[axis] = -centre[axis]; }
    if ahead < 2.0 && !args::domain::is_open(axis, true) { to_wall[axis] = ahead; }
  }
  let mirrors = dot(select(IVec(), ivec(1, 2, 4), to_wall < Vec(2.0)), IVec(1));
  var total = 0.0;
  var moment = Vec();
  for (var z = 4 - 2 * DIM; z <= 2 * DIM - 4; z++) {
    if args::sorted::is_layer_empty(cell + ivec(0, 0, z), 2) { continue; }
    for (var y = -2; y <= 2; y++) {
      // A cell that is two away along two axes is out of reach.
      let far = i32(abs(y) == 2) + i32(abs(z) == 2);
      if far == 2 { continue; }
      let range = args::sorted::range_of_row(cell + ivec(0, y, z), 2 - far);
      for (var rank = range.x; rank < range.y; rank++) {
        let direct = offset_to(rank, centre);
        var volume = 1.0;
        @if(volume) volume = args::volume(args::sorted::particle(rank)) / args::domain::cell_volume();
        var image = 0;
        loop {
          let offset = select(direct, 2.0 * to_wall - direct, corner(image) == IVec(1));
          let falloff = max(1.0 - 0.25 * dot(offset, offset), 0.0);
          let weight = volume * falloff * falloff * falloff;
          total += weight;
          moment += weight * offset;
          // The next subset of the mirrors.
          image = (image - mirrors) & mirrors;
          if image == 0 { break; }
        }
      }
    }
  }
  var phi = select(2.0, length(moment) / total, total > 1e-9) - args::radius();
  // The mean alone would make solid liquid of a cloud of spray.
  @if(volume) phi = max(phi, (LEAST_FULLNESS - total / WEIGHT_INTEGRAL) / FULLNESS_SLOPE);
  args::set_phi(phi * args::domain::dx());
}

// One step of carrying the liquid into solids, along the solid's normal, so that no air is seen against a wall.
fn continue_inwards(cell: IVec) {
  var phi = args::given(cell);
  let depth = args::solid(cell);
  if depth < args::reach() && depth > -3.0 * args::dx() {
    var total = 0.0;
    var sum = 0.0;
    @unroll for (var side = 0; side < 2 * DIM; side++) {
      let other = cell_beyond(cell, side);
      let weight = max(args::solid(other) - depth, 0.0);
      total += weight;
      sum += weight * args::given(other);
    }
    if total > 1e-3 * args::dx() { phi = min(phi, sum / total); }
  }
  args::set_phi(phi);
}
