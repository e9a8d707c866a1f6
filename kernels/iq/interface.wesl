// Each box's row of the interface: the normal velocity of the solid less that of the liquid, summed over its points.
import package::iq::element::{Column, shifted_within};
import package::lib::space::{corner_weight, DIM, IVec};

fn main(box: IVec) {
  let range = args::points::range_of(box);
  if range.x == range.y || args::kinds(box) == 0u { return; }
  var liquid: Column;
  var solid: array<f32, (DIM * (9 + 18 * (DIM - 2)))>;
  var area = 0.0;
  for (var rank = range.x; rank < range.y; rank++) {
    let point = args::points::particle(rank);
    let position = args::position(point);
    let facing = args::area(point) * args::normal(point);
    area += args::area(point);
    let within = shifted_within(box, args::stencil::in_cells(position));
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      @unroll for (var axis = 0; axis < DIM; axis++) { liquid[DIM * k + axis] -= corner_weight(k, within) * facing[axis]; }
    }
    let s = args::stencil::about(position, box - 1);
    @unroll for (var n = 0; n < 9 + 18 * (DIM - 2); n++) {
      var weight = s.weights[n % 3].x * s.weights[n / 3 % 3].y;
      @if(DIM3) weight *= s.weights[n / 9].z;
      @unroll for (var axis = 0; axis < DIM; axis++) { solid[DIM * n + axis] += weight * facing[axis]; }
    }
  }
  args::set_wetted(area);
  args::set_liquid(args::mirror::folded(box, liquid));
  args::set_solid(solid);
}
