// Vectors on nodes at a position, one axis at a time. Column a of a matrix is the derivative along axis a.

import package::lib::space::{DIM, in_cube, IVec, Mat, Vec};

struct Sums {
  value: Vec,
  affine: Mat,
  gradient: Mat,
}

// Adds the sums over the lower axes, at the i-th node along `axis`. With `add_scaled`, lavapipe is a third slower here.
fn add(sums: Sums, part: Sums, axis: i32, weight: f32, moment: f32, slope: f32) -> Sums {
  var result = sums;
  result.value += weight * part.value;
  @unroll for (var column = 0; column < DIM; column++) {
    if column < axis {
      result.affine[column] += weight * part.affine[column];
      result.gradient[column] += weight * part.gradient[column];
    } else if column == axis {
      result.affine[column] += moment * part.value;
      result.gradient[column] += slope * part.value;
    }
  }
  return result;
}

const NODES = args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1));

var<private> first: IVec;
var<private> nodes: array<Vec, NODES>;

// For all the particles of a tile, or for one.
fn load(origin: IVec) {
  first = origin;
  @if(!periodic) let window = args::values_window(first);
  @unroll for (var entry = 0; entry < args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1)); entry++) {
    @if(!periodic) nodes[entry] = args::values_in(window, in_cube(entry, args::WIDTH));
    @if(periodic) nodes[entry] = args::values(args::stencil::wrapped(first + in_cube(entry, args::WIDTH)));
  }
}

fn at(position: Vec) -> Sums {
  let s = args::stencil::about(position, first);
  var total: Sums;
  @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
    var layer: Sums;
    @unroll for (var j = 0; j < args::WIDTH; j++) {
      var row: Sums;
      @unroll for (var i = 0; i < args::WIDTH; i++) {
        let node = Sums(nodes[(k * args::WIDTH + j) * args::WIDTH + i], Mat(), Mat());
        row = add(row, node, 0, s.weights[i].x, s.moments[i].x, s.slopes[i].x);
      }
      layer = add(layer, row, 1, s.weights[j].y, s.moments[j].y, s.slopes[j].y);
    }
    @if(DIM3) total = add(total, layer, 2, s.weights[k].z, s.moments[k].z, s.slopes[k].z);
    @if(!DIM3) total = layer;
  }
  return total;
}
