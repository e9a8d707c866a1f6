import package::lib::space::{along, corner, DIM, in_cube, IVec, ivec, Vec};

// In cells.
const FAR = 2.5;

fn row_count(reach: i32) -> i32 { return select(1, 2 * reach + 1, DIM == 3) * (2 * reach + 1); }

fn row_offset(row: i32, reach: i32) -> IVec {
  return ivec(0, row % (2 * reach + 1) - reach, row / (2 * reach + 1) - reach);
}

// Whether a cell and all around it hold particles. Most of a liquid does, and needs no search.
fn is_buried(cell: IVec) -> bool {
  if args::sorted::count_in(cell) == 0u { return false; }
  var buried = true;
  @unroll for (var k = 0; k < 9 + 18 * (DIM - 2); k++) {
    buried &= args::sorted::count_in(clamp(cell + in_cube(k, 3) - 1, IVec(), args::domain::cells() - 1)) > 0u;
  }
  return buried;
}

fn offset_to(rank: u32, centre: Vec) -> Vec {
  return args::domain::cell_from_world(args::position(args::sorted::particle(rank))) - centre;
}

fn nearest_squared(cell: IVec, reach: i32) -> f32 {
  var nearest = FAR * FAR;
  for (var row = 0; row < row_count(reach); row++) {
    let range = args::sorted::range_of_row(cell + row_offset(row, reach), reach);
    for (var rank = range.x; rank < range.y; rank++) {
      let offset = offset_to(rank, Vec(cell) + 0.5);
      nearest = min(nearest, dot(offset, offset));
    }
  }
  return nearest;
}

// The union of a sphere around each particle.
fn spheres(cell: IVec) {
  var squared = 0.0;
  if !is_buried(cell) {
    // A particle beyond the adjacent cells is at least 1.5 cells away.
    for (var reach = 1; reach <= 2; reach++) {
      squared = nearest_squared(cell, reach);
      if squared <= 2.25 { break; }
    }
  }
  args::set_phi((sqrt(squared) - args::radius()) * args::domain::dx());
}

// Zhu and Bridson 2005: the distance to the weighted mean of the particles within two cells, less a radius.
// Walls mirror the particles, or the surface would pull away from them.
fn averaged(cell: IVec) {
  if is_buried(cell) {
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
  let images = select(1, 1 << u32(DIM), any(to_wall < Vec(2.0)));
  var total = 0.0;
  var moment = Vec();
  for (var row = 0; row < row_count(2); row++) {
    let range = args::sorted::range_of_row(cell + row_offset(row, 2), 2);
    for (var rank = range.x; rank < range.y; rank++) {
      let direct = offset_to(rank, centre);
      for (var image = 0; image < images; image++) {
        let offset = select(direct, 2.0 * to_wall - direct, corner(image) == IVec(1));
        let falloff = max(1.0 - 0.25 * dot(offset, offset), 0.0);
        total += falloff * falloff * falloff;
        moment += falloff * falloff * falloff * offset;
      }
    }
  }
  args::set_phi((select(2.0, length(moment) / total, total > 1e-9) - args::radius()) * args::domain::dx());
}

// One step of carrying the liquid into solids, along the solid's normal, so that no air is seen against a wall.
fn continue_inwards(cell: IVec) {
  var phi = args::given(cell);
  let depth = args::solid(cell);
  if depth < args::reach() && depth > -3.0 * args::dx() {
    var total = 0.0;
    var sum = 0.0;
    @unroll for (var side = 0; side < 2 * DIM; side++) {
      let other = cell + along(side / 2) * (2 * (side & 1) - 1);
      let weight = max(args::solid(other) - depth, 0.0);
      total += weight;
      sum += weight * args::given(other);
    }
    if total > 1e-3 * args::dx() { phi = min(phi, sum / total); }
  }
  args::set_phi(phi);
}
