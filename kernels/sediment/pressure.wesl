// The mixture's projection, for the unknown q = p dt / (rho dx). A face's value is the mean of its nodes'.

import package::lib::space::{along, corner, DIM, IVec, Vec};
import package::sediment::kinds::FLUID;

const PER_FACE = 1.0 / f32(1 << (DIM - 1));

fn is_fluid(cell: IVec) -> bool { return args::kinds_of(args::kinds_row(cell)) == FLUID; }

fn solid_velocity(face: IVec, axis: i32) -> f32 {
  @if(solid_velocity) return args::solid_velocity_at(face, axis);
  @if(!solid_velocity) return 0.0;
}

fn average(cell: IVec) {
  let window = args::delta_window(cell);
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { sum += args::delta_in(window, corner(k)); }
  args::set_mean(0.5 * PER_FACE * sum);
}

fn assemble(cell: IVec) {
  if !is_fluid(cell) { return; }
  // On the low faces, and on the high ones.
  var fluxes: array<Vec, 2>;
  var deltas: array<Vec, 2>;
  let window = args::flux_window(cell);
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let flux = PER_FACE * args::flux_in(window, corner(k));
    @if(node_delta) let delta = PER_FACE * args::node_delta_in(window, corner(k));
    @unroll for (var axis = 0; axis < DIM; axis++) {
      fluxes[corner(k)[axis]][axis] += flux[axis];
      @if(node_delta) deltas[corner(k)[axis]][axis] += delta;
    }
  }
  var links = Vec();
  var leak = 0.0;
  var diagonal = 0.0;
  var inflow = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = cell + along(axis) * high;
      let other = cell + along(axis) * (2 * high - 1);
      let theta = args::theta_at(face, axis);
      let is_linked = is_fluid(other);
      var pores = 1.0 - deltas[high][axis];
      @if(cell_delta) pores = 1.0 - 0.5 * (args::cell_delta(cell) + args::cell_delta(select(cell, other, is_linked)));
      inflow -= f32(2 * high - 1) * select(solid_velocity(face, axis), fluxes[high][axis], theta > 0.0);
      if is_linked {
        diagonal += pores;
        if high == 0 { links[axis] = pores; }
      } else if theta > 0.0 {
        leak += pores / theta;
      }
    }
  }
  if diagonal + leak == 0.0 { return; }
  @if(divergence) inflow += args::domain::dx() * args::divergence(cell);
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(diagonal + leak);
  args::set_rhs(inflow);
}

// Across a solid's face, the gradient is whatever brings the node to the solid's velocity.
fn apply(site: IVec) {
  var wet: array<bool, 1 << DIM>;
  var q: array<f32, 1 << DIM>;
  var is_any_wet = false;
  let window = args::kinds_window(site - 1);
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let row = args::kinds_row_in(window, corner(k));
    wet[k] = args::kinds_of(row) == FLUID;
    q[k] = select(0.0, args::solution_of(row), wet[k]);
    is_any_wet |= wet[k];
  }
  if !is_any_wet { return; }
  let velocity = args::velocity();
  let faces = args::theta_window(site - 1);
  var sum = Vec();
  var count = Vec();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      const below = k & ~(1 << u32(axis));
      if below != k && (wet[k] | wet[below]) {
        let theta = args::theta_of_at(args::theta_row_in(faces, corner(k)), axis);
        count[axis] += 1.0;
        if theta > 0.0 {
          sum[axis] += velocity[axis] - (q[k] - q[below]) / theta;
        } else {
          sum[axis] += solid_velocity(site - 1 + corner(k), axis);
        }
      }
    }
  }
  args::set_velocity(sum / count);
}
