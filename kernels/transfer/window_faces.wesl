// Stress from particles to faces, and a velocity's gradient back. Each is the other's transpose.

import package::lib::space::{DIM, IVec, Vec};

const WINDOW = args::ALONG * args::ACROSS * select(1, args::ACROSS, DIM == 3);

// Entry i holds, for each local axis, the factor of the i-th face along it. Slopes are per cell.
struct Factors {
  weights: array<Vec, 5>,
  slopes: array<Vec, 5>,
}

fn factors_of(particle: u32, cell: IVec, axis: i32) -> Factors {
  let first = args::window::to_first(args::position(particle), cell, axis);
  var factors: Factors;
  @unroll for (var i = 0; i < 5; i++) {
    @unroll for (var local = 0; local < DIM; local++) {
      factors.weights[i][local] = args::spline::weight(first[local] + f32(i));
      factors.slopes[i][local] = args::spline::slope(i, first[local] + f32(i));
    }
  }
  return factors;
}

// The sum of row `axis` of each particle's matrix times the weight's gradient, or times that gradient's squared components.
fn sum_cell(slot: u32) {
  let axis = args::axis();
  let cell = args::domain::cell_of_index(args::occupied());
  let range = args::sorted::range_of(cell);
  let is_squared = args::squared() != 0.0;
  let per_metre = 1.0 / args::domain::dx();
  var sums: array<f32, WINDOW>;
  for (var rank = range.x; rank < range.y; rank++) {
    let particle = args::sorted::particle(rank);
    var row: Vec;
    @unroll for (var local = 0; local < DIM; local++) {
      row[local] = args::flux_at(particle, args::window::world_axis(local, axis) * DIM + axis);
    }
    row *= per_metre * select(1.0, per_metre, is_squared);
    var f = factors_of(particle, cell, axis);
    @unroll for (var i = 0; i < 5; i++) {
      f.weights[i] *= select(Vec(1.0), f.weights[i], is_squared);
      f.slopes[i] *= select(Vec(1.0), f.slopes[i], is_squared) * row;
    }
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
      @unroll for (var j = 0; j < args::ACROSS; j++) {
        @if(DIM3) let across = vec2f(f.weights[j].y, f.slopes[j].y) * f.weights[k].z + vec2f(0.0, f.weights[j].y * f.slopes[k].z);
        @if(!DIM3) let across = vec2f(f.weights[j].y, f.slopes[j].y);
        @unroll for (var i = 0; i < args::ALONG; i++) {
          const entry = (k * args::ACROSS + j) * args::ALONG + i;
          sums[entry] = fma(f.slopes[i].x, across.x, fma(f.weights[i].x, across.y, sums[entry]));
        }
      }
    }
  }
  args::set_sums(sums);
}

fn speed_at(given: IVec, axis: i32) -> f32 {
  var site = given;
  var sign = 1.0;
  // A flow that is odd about a wall carries no particle into it.
  @if(value) @unroll for (var b = 0; b < DIM; b++) {
    let last = args::domain::cells()[b];
    if b == axis && ((site[b] < 0 && args::domain::is_closed(b, false)) || (site[b] > last && args::domain::is_closed(b, true))) {
      site[b] = 2 * clamp(site[b], 0, last) - site[b];
      sign = -1.0;
    }
  }
  let speed = args::values_at(min(site, args::domain::last_face(axis)), axis);
  return select(sign * speed, 0.0, args::window::is_held_beyond(site, axis));
}

// A window is loaded once for all the particles of its cell.
fn gradient(slot: u32) {
  let cell = args::domain::cell_of_index(args::occupied());
  let range = args::sorted::range_of(cell);
  for (var axis = 0; axis < DIM; axis++) {
    var speeds: array<f32, WINDOW>;
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
      @unroll for (var j = 0; j < args::ACROSS; j++) {
        @unroll for (var i = 0; i < args::ALONG; i++) {
          speeds[(k * args::ACROSS + j) * args::ALONG + i] = speed_at(cell + args::window::offset_of(i, j, k, axis), axis);
        }
      }
    }
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::sorted::particle(rank);
      let f = factors_of(particle, cell, axis);
      var row = Vec();
      var speed = 0.0;
      @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
        // Along the two first axes, then the value itself.
        var layer = vec3f();
        @unroll for (var j = 0; j < args::ACROSS; j++) {
          var line = vec2f();
          @unroll for (var i = 0; i < args::ALONG; i++) {
            line = fma(vec2f(speeds[(k * args::ACROSS + j) * args::ALONG + i]), vec2f(f.slopes[i].x, f.weights[i].x), line);
          }
          layer = fma(line.xyy, vec3f(f.weights[j].y, f.slopes[j].y, f.weights[j].y), layer);
        }
        @if(DIM3) row = fma(layer, Vec(f.weights[k].zz, f.slopes[k].z), row);
        @if(DIM3) speed += layer.z * f.weights[k].z;
        @if(!DIM3) row = layer.xy;
        @if(!DIM3) speed = layer.z;
      }
      @if(value) args::store_value_at(particle, axis, speed);
      @unroll for (var local = 0; local < DIM; local++) {
        args::store_gradient_at(particle, args::window::world_axis(local, axis) * DIM + axis, row[local] * (1.0 / args::domain::dx()));
      }
    }
  }
}
