// A symmetric band matrix, and its factor L. Row DIM rank + axis is that axis of the vertex of that rank. A column holds
// `width` entries, from its diagonal down. Elimination leaves each column of L, but for its scale, where it was.
import package::lib::space::{DIM, Mat, Vec};
import package::materials::linearised::applied;

const AXES = u32(DIM);
// A pivot that has fallen below this share of its diagonal entry is a rigid motion's, and gives a zero column.
const LEAST_PIVOT = 1e-6;

fn at(row: u32, column: u32) -> u32 { return column * args::width() + row - column; }

fn assemble(column: u32) {
  let span = vec2u(args::span(args::vertices(column / AXES)));
  for (var place = span.x; place < span.x + span.y; place++) {
    let element = args::incidence(place) / 4u;
    var edges = Mat();
    @unroll for (var k = 0; k < DIM; k++) {
      let corner = args::incidence(place) % 4u;
      edges[k][column % AXES] = f32(corner == u32(k + 1)) - f32(corner == 0u);
    }
    let pulls = applied(args::tangent(element), edges * args::inverse(element)) * transpose(args::inverse(element));
    let corners = vec4u(args::corners(element));
    add(corners[0], column, -(pulls * Vec(1.0)));
    @unroll for (var k = 0; k < DIM; k++) { add(corners[k + 1], column, pulls[k]); }
  }
  args::set_diagonal(args::band(at(column, column)));
}

fn add(vertex: u32, column: u32, pull: Vec) {
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let row = AXES * args::ranks(vertex) + u32(axis);
    if row >= column + args::width() {
      args::stale();
    } else if row >= column {
      args::store_band(at(row, column), args::band(at(row, column)) + pull[axis]);
    }
  }
}

fn inverse_pivot(column: u32) -> f32 {
  let pivot = args::band(at(column, column));
  return select(0.0, 1.0 / pivot, pivot > LEAST_PIVOT * args::diagonal(column) && pivot > 0.0);
}

// A thread for each entry that the column changes.
fn eliminate(thread: u32) {
  let first = u32(args::column());
  let row = first + thread % args::width();
  let column = first + thread / args::width();
  if column == first || row < column || row >= args::size() { return; }
  let change = args::band(at(row, first)) * args::band(at(column, first)) * inverse_pivot(first);
  args::store_band(at(row, column), args::band(at(row, column)) - change);
}

fn scale(column: u32) { args::set_scales(sqrt(inverse_pivot(column))); }

fn factor(row: u32, column: u32) -> f32 { return args::band(at(row, column)) * args::scales(column); }

fn multiply(vertex: u32) {
  var sum = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let row = AXES * args::rank() + u32(axis);
    for (var column = max(row + 1u, args::width()) - args::width(); column <= row; column++) {
      sum[axis] += factor(row, column) * args::columns_at(column / AXES, i32(column % AXES));
    }
  }
  args::set_result(sum);
}

// Down the columns of one rank: Lᵀ times `motion`, or the diagonal of Lᵀ W L for `weights`.
fn transposed(rank: u32) {
  var sum = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let column = AXES * rank + u32(axis);
    for (var row = column; row < min(column + args::width(), args::size()); row++) {
      let entry = factor(row, column);
      @if(motion) sum[axis] += entry * args::motion_at(args::vertices(row / AXES), i32(row % AXES));
      @if(weights) sum[axis] += entry * entry * args::weights(args::vertices(row / AXES));
    }
  }
  args::set_result(sum);
}
