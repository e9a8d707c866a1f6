// The matrix M + E^T K E on the rows of a tree. Regular samples need only their neighbours' rows, and junctions have stored terms.

import package::lib::edges::edge_between;
import package::lib::space::{along, DIM, IVec, Vec};
import package::octree::terms::{axis_of, index_of, TERMS, weight_of};

fn neighbour(row: u32, axis: i32, high: i32) -> u32 { return args::beside(row * u32(2 * DIM) + u32(2 * axis + high)); }

fn stress_junction(junction: u32) {
  var rate = 0.0;
  @unroll for (var k = 0; k < 5 * DIM - 3; k++) {
    let term = args::terms(junction * u32(TERMS) + u32(k));
    rate += f32(weight_of(term)) * args::x_at(index_of(term), axis_of(term));
  }
  args::set_stresses(args::stiffness() * rate);
}

fn on_axis(term: u32, value: f32) -> Vec { return select(Vec(), Vec(value), along(axis_of(term)) == IVec(1)); }

// Four entries at a time, since a pass costs more than a load.
fn junction_resistance(row: u32) -> Vec {
  var sum = Vec();
  let end = args::starts(row + 1u);
  for (var entry = args::starts(row); entry < end; entry += 4u) {
    @unroll for (var k = 0; k < 4; k++) {
      let term = args::entries(min(entry + u32(k), end - 1u));
      sum += on_axis(term, select(0.0, f32(weight_of(term)) * args::stresses(index_of(term)), entry + u32(k) < end));
    }
  }
  return sum;
}

// Differences come before products, as on the regular grid.
fn regular_resistance(row: u32) -> Vec {
  let x = args::x(row);
  var sum = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    let low = neighbour(row, a, 0);
    let high = neighbour(row, a, 1);
    sum[a] += args::normal_at(low, a) * (x[a] - args::x_at(low, a)) - args::normal_at(row, a) * (args::x_at(high, a) - x[a]);
    @unroll for (var turn = 1; turn < DIM; turn++) {
      const b = (a + turn) % DIM;
      let above = neighbour(row, b, 1);
      let here = (x[a] - args::x_at(neighbour(row, b, 0), a)) + (x[b] - args::x_at(low, b));
      let there = (args::x_at(above, a) - x[a]) + (args::x_at(above, b) - args::x_at(neighbour(above, a, 0), b));
      sum[a] += args::shear_at(row, edge_between(a, b)) * here - args::shear_at(above, edge_between(a, b)) * there;
    }
  }
  return sum;
}

fn resistance(row: u32) -> Vec { return regular_resistance(row) + junction_resistance(row); }

fn multiply(row: u32) {
  let mass = args::mass();
  args::set_result(select(Vec(), mass * args::x(row) + resistance(row), mass > Vec()));
}

fn force(row: u32) { args::set_result(select(Vec(), -resistance(row), args::mass() > Vec())); }

fn is_unknown(row: u32, axis: i32) -> f32 { return f32(args::mass_at(row, axis) > 0.0); }

fn summarise(row: u32) {
  let mass = args::mass(row);
  var diagonal = mass;
  var row_sums = mass;
  @unroll for (var a = 0; a < DIM; a++) {
    @unroll for (var high = 0; high < 2; high++) {
      let normal = args::normal_at(select(neighbour(row, a, 0), row, high == 1), a);
      diagonal[a] += normal;
      row_sums[a] += normal * (1.0 + is_unknown(neighbour(row, a, high), a));
      @unroll for (var turn = 1; turn < DIM; turn++) {
        const b = (a + turn) % DIM;
        let edge = select(row, neighbour(row, b, 1), high == 1);
        let shear = args::shear_at(edge, edge_between(a, b));
        diagonal[a] += shear;
        row_sums[a] += shear * (1.0 + is_unknown(neighbour(row, b, high), a) + is_unknown(edge, b) + is_unknown(neighbour(edge, a, 0), b));
      }
    }
  }
  let end = args::starts(row + 1u);
  for (var entry = args::starts(row); entry < end; entry++) {
    let term = args::entries(entry);
    let weight = f32(abs(weight_of(term)));
    let stiffness = on_axis(term, weight * args::stiffness(index_of(term)));
    diagonal += stiffness * weight;
    row_sums += stiffness * args::magnitudes(index_of(term));
  }
  args::set_diagonal(select(Vec(), diagonal, mass > Vec()));
  args::set_row_sums(select(Vec(), row_sums, mass > Vec()));
}
