import package::lib::shares::share_beyond;
import package::lib::space::{DIM, in_cube, IVec, product, Vec};

const WINDOW = 9 + 18 * (DIM - 2);
// The share of the missing volume that is made up in a step. Above 1, it would overshoot.
const CONTROL = 0.6;

// The particles' volume near each occupied cell, under linear weights about the centres of it and its neighbours.
fn sum_cell(slot: u32) {
  let cell = args::domain::cell_of_index(args::occupied());
  let range = args::sorted::range_of(cell);
  var sums: array<f32, WINDOW>;
  for (var rank = range.x; rank < range.y; rank++) {
    let particle = args::sorted::particle(rank);
    let within = args::domain::cell_from_world(args::position(particle)) - Vec(cell) - 0.5;
    let volume = args::volume(particle) / args::domain::cell_volume();
    @unroll for (var k = 0; k < 9 + 18 * (DIM - 2); k++) {
      sums[k] += volume * product(max(1.0 - abs(Vec(in_cube(k, 3) - 1) - within), Vec()));
    }
  }
  args::set_sums(sums);
}

fn divergence(cell: IVec) {
  let depth = -args::liquid() / args::domain::dx();
  if depth <= 0.0 { return; }
  var fullness = 0.0;
  @unroll for (var k = 0; k < 9 + 18 * (DIM - 2); k++) {
    let other = cell + 1 - in_cube(k, 3);
    if args::domain::has_cell(other) {
      let index = args::domain::cell_index(other);
      let slot = args::slots(index);
      if args::slots(index + 1u) != slot { fullness += args::sums_at(slot, k); }
    }
  }
  let centre = Vec(cell) + 0.5;
  var room = 1.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    room *= 1.0 - share_beyond(centre[axis]) - share_beyond(f32(args::domain::cells()[axis]) - centre[axis]);
  }
  @if(solid) room *= 1.0 - share_beyond(args::solid() / args::domain::dx());
  // Near the surface a cell is rightly short of particles, so there it may only expand.
  let excess = clamp(fullness - room, select(0.0, -0.5, depth > args::depth()), 0.5);
  args::set_divergence((args::strength() * excess + CONTROL * clamp(args::missing(), -0.2, 0.2)) * min(1.0, 2.0 * room) / args::pace());
}

fn measure(cell: IVec) {
  var share = saturate(0.5 - args::liquid() / args::dx());
  @if(solid) share *= saturate(0.5 + args::solid() / args::dx());
  args::reduce_volume(share * product(Vec(args::dx())));
}
