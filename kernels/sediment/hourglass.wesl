// A cell's hourglass patterns, summed, are what its best affine velocity leaves at a corner. That is a weighted sum of
// the corners, by the number of edges to each.

import package::lib::space::{corner, DIM, IVec, Vec};
import package::sediment::kinds::FLUID;

@if(DIM3) const BY_EDGES = vec4f(0.5, -0.25, 0.0, 0.25);
@if(!DIM3) const BY_EDGES = vec4f(0.25, -0.25, 0.25, 0.0);

fn main(site: IVec) {
  let cells = args::kinds_window(site - 1);
  let nodes = args::velocity_window(site - 1);
  var pattern = Vec();
  @unroll for (var cell = 0; cell < 1 << DIM; cell++) {
    var sum = Vec();
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      const weight = BY_EDGES[countOneBits(k ^ cell ^ ((1 << DIM) - 1))];
      if weight != 0.0 { sum += weight * args::velocity_in(nodes, corner(cell) + corner(k)); }
    }
    pattern += select(Vec(), sum, args::kinds_of(args::kinds_row_in(cells, corner(cell))) == FLUID);
  }
  args::set_damped(args::velocity_in(nodes, IVec(1)) - args::strength() / f32(1 << DIM) * pattern);
}
