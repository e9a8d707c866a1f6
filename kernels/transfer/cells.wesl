// Numbers between particles and cell centres, with the same linear weights both ways.

import package::lib::space::{corner, corner_weight, DIM, ivec, IVec, product, Vec};

// In cells from the first centre. A particle beyond the outermost centres acts from them.
fn among_centres(position: Vec) -> Vec {
  return clamp(args::domain::cell_from_world(position) - 0.5, Vec(), Vec(args::domain::cells() - 1));
}

// Each cell sums the particles around it in the order of the sort, so the bits never vary.
fn to_cells(cell: IVec) {
  var sum = 0.0;
  var total = 0.0;
  for (var row = 0; row < 3 + 6 * (DIM - 2); row++) {
    let range = args::sorted::range_of_row(cell + ivec(0, row % 3 - 1, row / 3 - 1), 1);
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::sorted::particle(rank);
      var weight = product(max(1.0 - abs(among_centres(args::position(particle)) - Vec(cell)), Vec()));
      @if(mass) weight *= args::mass(particle);
      sum += weight * args::values(particle);
      total += weight;
    }
  }
  let is_reached = total > 0.0;
  args::set_mean(select(args::elsewhere(), sum / select(1.0, total, is_reached), is_reached));
  args::set_valid(u32(is_reached));
}

fn to_particles(particle: u32) {
  let place = among_centres(args::position());
  var sum = 0.0;
  var total = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let cell = IVec(floor(place)) + corner(k);
    var valid = 1u;
    var value = args::values(cell);
    @if(mask) valid &= args::mask(cell);
    @if(mask_before) valid &= args::mask_before(cell);
    @if(before) value -= args::before(cell);
    let weight = corner_weight(k, place - floor(place));
    sum += select(0.0, weight * value, valid != 0u);
    total += select(0.0, weight, valid != 0u);
  }
  if total <= 0.0 { return; }
  @if(before) args::set_result(args::result() + sum / total);
  @if(!before) args::set_result(sum / total);
}
