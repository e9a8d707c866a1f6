// Four numbers a particle to the cell centres, and one number back.

import package::lib::space::{DIM, in_cube, Vec};

const WIDTH = args::ACROSS;
const LAYER = WIDTH * WIDTH;

// A layer at a time, which keeps the sums in registers.
fn sum_cell(slot: u32) {
  let cell = args::domain::cell_of_index(args::occupied());
  let first = cell + args::window::first_offset();
  let range = args::sorted::range_of(cell);
  for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
    var sums: array<vec4f, LAYER>;
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::sorted::particle(rank);
      let at = args::domain::cell_from_world(args::position(particle));
      var amounts = args::amounts(particle);
      @if(DIM3) amounts *= args::window::folded_weight(first.z + k, at.z, 2);
      var weights: array<f32, WIDTH>;
      @unroll for (var i = 0; i < args::ACROSS; i++) { weights[i] = args::window::folded_weight(first.x + i, at.x, 0); }
      @unroll for (var j = 0; j < args::ACROSS; j++) {
        let row = amounts * args::window::folded_weight(first.y + j, at.y, 1);
        @unroll for (var i = 0; i < args::ACROSS; i++) { sums[j * WIDTH + i] = fma(row, vec4f(weights[i]), sums[j * WIDTH + i]); }
      }
    }
    @unroll for (var entry = 0; entry < 4 * args::ACROSS * args::ACROSS; entry++) {
      args::store_sums_at(slot, 4 * LAYER * k + entry, sums[entry / 4][entry % 4]);
    }
  }
}

fn to_particle(particle: u32) {
  let at = args::domain::cell_from_world(args::position());
  let first = args::domain::cell_at(args::position()) + args::window::first_offset();
  var weights: array<Vec, WIDTH>;
  @unroll for (var i = 0; i < args::ACROSS; i++) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      let is_inside = u32(first[axis] + i) < u32(args::domain::cells()[axis]);
      weights[i][axis] = select(0.0, args::window::folded_weight(first[axis] + i, at[axis], axis), is_inside);
    }
  }
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
    @unroll for (var entry = 0; entry < args::ACROSS * args::ACROSS; entry++) {
      var weight = weights[entry % WIDTH].x * weights[entry / WIDTH].y;
      @if(DIM3) weight *= weights[k].z;
      sum += weight * args::values(first + in_cube(k * LAYER + entry, WIDTH));
    }
  }
  args::set_value(sum);
}
