// Rates of strain of a velocity x, stresses, and their force on faces. Lengths are in cells.
// A stress is the sum of what is given: stiffness times the rate of x, a stored stress, and less a pressure.
// Differences come before products, or a stiff liquid's mass would be lost to rounding.

import package::lib::edges::edge_between;
import package::lib::space::{along, DIM, IVec, Vec};

fn stretch(site: IVec, a: i32) -> f32 { return args::x_at(site + along(a), a) - args::x_at(site, a); }

// Of component a along axis b, at the edge.
fn slope(site: IVec, a: i32, b: i32) -> f32 { return args::x_at(site, a) - args::x_at(site - along(b), a); }

fn shear_rate(site: IVec, a: i32, b: i32) -> f32 {
  var rate = slope(site, a, b);
  @if(!laplacian) rate += slope(site, b, a);
  return rate;
}

fn divergence(site: IVec) -> f32 {
  var sum = 0.0;
  @unroll for (var a = 0; a < DIM; a++) { sum += stretch(site, a); }
  return sum;
}

fn normal_stress(site: IVec, a: i32) -> f32 {
  var stress = 0.0;
  @if(normal_stiffness) stress = args::normal_stiffness_at(site, a) * stretch(site, a);
  @if(normal) stress += args::normal_at(site, a);
  @if(pressure) stress -= args::pressure(site);
  return stress;
}

fn shear_stress(site: IVec, a: i32, b: i32) -> f32 {
  var stress = 0.0;
  @if(shear_stiffness) stress = args::shear_stiffness_at(site, edge_between(a, b)) * shear_rate(site, a, b);
  @if(shear) stress += args::shear_at(site, edge_between(a, b));
  return stress;
}

// The divergence of the stress.
fn force(site: IVec) -> Vec {
  var sum = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    sum[a] = normal_stress(site, a) - normal_stress(site - along(a), a);
    @unroll for (var turn = 1; turn < DIM; turn++) {
      const b = (a + turn) % DIM;
      sum[a] += shear_stress(site + along(b), a, b) - shear_stress(site, a, b);
    }
  }
  return sum;
}
