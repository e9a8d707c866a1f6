// The pressure lives at the corners of cells, and the velocity at their centres. Corner `site` has the cells `site - 1 + corner(k)` round it.
// A face counts if it has gas on either side. Beyond it lies more gas, a solid's wall, or a side of the domain.

import package::gas::flags::is_gas;
import package::lib::space::{along, corner, DIM, IVec, Vec};

const CELLS = 1 << u32(DIM);
// A face has this share of each of its corners.
const SHARE = 2.0 / f32(CELLS);

fn has_gas(around: u32, k: i32) -> bool { return ((around >> u32(k)) & 1u) != 0u; }

// Bit k is set if cell k holds gas.
fn survey(site: IVec) {
  var around = 0u;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let cell = site - 1 + corner(k);
    around |= u32(args::domain::has_cell(cell) & is_gas(args::flags(cell))) << u32(k);
  }
  args::set_around(around);
}

// D, and the advected pressure over the ambient one, as a mean weighted by D.
fn lump(site: IVec) {
  var sums = vec2f();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let cell = site - 1 + corner(k);
    if has_gas(args::around(), k) { sums += vec2f(1.0, args::cell_pressure(cell) - args::ambient()) / args::stiffness(cell); }
  }
  args::set_compliance(sums.x / f32(CELLS));
  if sums.x > 0.0 { args::set_pressure(sums.y / sums.x); }
}

// The divergence of the gas round a corner, times dx. Each axis gives one component.
fn outflow(site: IVec) -> Vec {
  var velocities: array<Vec, CELLS>;
  @unroll for (var k = 0; k < 1 << DIM; k++) { velocities[k] = args::velocity(site - 1 + corner(k)); }
  var sum = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      if corner(k)[axis] == 0 {
        let opposite = k | (1 << u32(axis));
        var side = 0.0;
        @if(sides) side = args::sides_at(site - 1 + corner(opposite), axis);
        let low = select(side, velocities[k][axis], site[axis] > 0);
        let high = select(side, velocities[opposite][axis], site[axis] < args::domain::cells()[axis]);
        sum[axis] += select(0.0, high - low, has_gas(args::around(), k) | has_gas(args::around(), opposite));
      }
    }
  }
  return SHARE * sum;
}

fn diverge(site: IVec) { args::set_result(outflow(site) / args::domain::dx()); }

// The diagonal of div (1 / density) grad.
fn diagonal(site: IVec) {
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let cell = site - 1 + corner(k);
    var faces = 0u;
    @unroll for (var axis = 0; axis < DIM; axis++) {
      faces += u32(has_gas(args::around(), k) | has_gas(args::around(), k ^ (1 << u32(axis))));
    }
    sum += select(0.0, f32(faces) * args::mobility(cell), args::domain::has_cell(cell));
  }
  let slope = SHARE / args::domain::dx();
  args::set_result(slope * slope * sum);
}

// The share of gas round the edge from a corner to its neighbour.
fn edge_share(around: u32, axis: i32, high: bool) -> f32 {
  var share = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { share += f32(has_gas(around, k) & ((corner(k)[axis] == 1) == high)); }
  return SHARE * share;
}

fn corner_share(around: u32) -> f32 { return max(f32(countOneBits(around)), 1.0) / f32(CELLS); }

fn to_widen(site: IVec) -> Vec {
  @if(transposed) return args::values(site) / corner_share(args::around(site));
  @if(!transposed) return Vec(args::values(site));
}

// Quadratic velocities and linear pressures differ from linear and constant ones by a filter along each axis:
// (1, 4, 1) / 6 for the derivative along it, and (1, 10, 1) / 12 for the others. It reaches through gas alone.
fn widen(site: IVec) {
  let around = args::around(site);
  let step = along(args::AXIS);
  let own = to_widen(site);
  let curvature = edge_share(around, args::AXIS, false) * (to_widen(site - step) - own)
    + edge_share(around, args::AXIS, true) * (to_widen(site + step) - own);
  let change = (1.0 + Vec(step)) / 12.0 * curvature;
  @if(transposed) args::set_result(args::values(site) + change);
  @if(!transposed) args::set_result(own + change / corner_share(around));
}
