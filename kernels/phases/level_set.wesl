// The interface between two sets of particles. Lengths are in cells.

import package::lib::space::{DIM, in_cube, IVec, ivec, Vec};

const OUTSIDE = 1u;
const INSIDE = 2u;
// No particle beyond the adjacent cells is nearer than this.
const REACH = 1.5;
// Across a flat interface, the inside's share of the weight (1 - r^2 / REACH^2)^2 falls by this much a cell.
const SLOPE = select(0.679, 0.729, DIM == 3);

fn is_inside(particle: u32) -> bool { return (args::phase(particle) >= 0.5) != args::first; }

fn find_present(cell: IVec) {
  let range = args::sorted::range_of(cell);
  var present = 0u;
  for (var rank = range.x; rank < range.y; rank++) { present |= select(OUTSIDE, INSIDE, is_inside(args::sorted::particle(rank))); }
  args::set_present(present);
}

fn distance_among_both(cell: IVec) -> f32 {
  var nearest = vec2f(REACH * REACH);
  var weights = vec2f();
  for (var z = 2 - DIM; z <= DIM - 2; z++) {
    for (var y = -1; y <= 1; y++) {
      let range = args::sorted::range_of_row(cell + ivec(0, y, z), 1);
      for (var rank = range.x; rank < range.y; rank++) {
        let particle = args::sorted::particle(rank);
        let offset = args::domain::cell_from_world(args::position(particle)) - Vec(cell) - 0.5;
        let squared = dot(offset, offset);
        let side = vec2(is_inside(particle), !is_inside(particle));
        let falloff = max(1.0 - squared / (REACH * REACH), 0.0);
        nearest = select(nearest, min(nearest, vec2f(squared)), side);
        @if(volume) weights += select(vec2f(), vec2f(args::volume(particle) / args::domain::cell_volume() * falloff * falloff), side);
      }
    }
  }
  @if(!volume) return 0.5 * (sqrt(nearest.x) - sqrt(nearest.y));
  @if(volume) {
    // The share follows a smooth step, whose inverse straightens it into a distance.
    let excess = (weights.y - weights.x) / max(weights.x + weights.y, 1e-12);
    return 1.5 / SLOPE * sin(asin(clamp(excess, -1.0, 1.0)) / 3.0);
  }
}

fn measure(cell: IVec) {
  var present = 0u;
  @unroll for (var k = 0; k < 9 + 18 * (DIM - 2); k++) { present |= args::present(cell + in_cube(k, 3) - 1); }
  var phi = select(REACH, -REACH, present == INSIDE);
  if present == (INSIDE | OUTSIDE) { phi = distance_among_both(cell); }
  args::set_phi(phi * args::domain::dx());
}
