// The dynamic viscosity at stress samples, in Pa s.

import package::lib::space::{along, IVec};

fn at_cell(cell: IVec) -> f32 {
  @if(field) return args::field(cell);
  @if(!field) return args::everywhere();
}

// Beyond the domain the field goes on linearly, which halves the error at a wall. A jump is not carried far.
fn continued(cell: IVec) -> f32 {
  let value = args::field(cell);
  let nearest = clamp(cell, IVec(), args::field_shape() - 1);
  if all(nearest == cell) { return value; }
  return clamp(2.0 * value - args::field(2 * nearest - cell), 0.5 * value, 1.5 * value);
}

// The mean of the four cells about the edge, of those that hold a value.
fn at_edge(site: IVec, a: i32, b: i32) -> f32 {
  @if(!field) return args::everywhere();
  @if(field) {
    var sum = 0.0;
    var count = 0.0;
    @unroll for (var k = 0; k < 4; k++) {
      let cell = site - along(a) * (k & 1) - along(b) * (k >> 1u);
      var weight = 1.0;
      @if(valid) weight = f32(args::valid(cell) & 1u);
      let value = continued(cell);
      sum += weight * select(value, 1.0 / max(value, 1e-30), args::harmonic);
      count += weight;
    }
    return select(0.0, select(sum / count, count / sum, args::harmonic), sum > 0.0);
  }
}
