// A stress that is known before the solve, as the difference of velocities over a cell at which viscosity would give it.
// Added to a sample's rate, it is weighed as the viscous stress is, so the surface is free of their sum.
import package::lib::space::{along, IVec};

fn as_rate(stress: f32, viscosity: f32) -> f32 { return select(0.0, args::dx() * stress / viscosity, viscosity > 0.0); }

fn stretch(cell: IVec, a: i32) -> f32 { return as_rate(args::normal_at(cell, a), 2.0 * args::viscosity::at_cell(cell)); }

// From the mean of the cells about the edge that hold a value.
fn shearing(site: IVec, edge: i32, a: i32, b: i32) -> f32 {
  var sum = vec2f();
  @unroll for (var k = 0; k < 4; k++) {
    let cell = site - along(a) * (k & 1) - along(b) * (k >> 1u);
    var weight = 1.0;
    @if(valid) weight = f32(args::valid(cell) & 1u);
    sum += weight * vec2f(args::shear_at(cell, edge), 1.0);
  }
  return as_rate(sum.x / max(sum.y, 1.0), args::viscosity::at_edge(site, a, b));
}
