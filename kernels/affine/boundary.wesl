// Between the pressures around a region and the coefficients of its velocity's monomials.

import package::affine::items::{row_of, side_of};
import package::lib::blocks::unpack;
import package::lib::sides::{axis_of, cell_beyond, face_on, sign_of};
import package::lib::space::{along, DIM, IVec, Vec};

// A region's first face gives it its density, and a pressure to measure the others from.
fn pick_first(piece: u32) {
  let region = args::list::region();
  if piece != args::first_pieces(region) { return; }
  let item = args::list::item(args::list::first());
  var mobility = 1.0;
  @if(face_mobility) mobility = args::face_mobility_at(face_on(unpack(args::cells(row_of(item))), side_of(item)), axis_of(side_of(item)));
  args::store_datum(region, row_of(item));
  args::store_mobility(region, mobility);
}

// J p, over the density. A constant pressure exerts no force, but its rounding would.
fn push(piece: u32) {
  let region = args::list::region();
  let centre = args::centres(region);
  let datum = args::x_of(args::datum(region));
  let mobility = args::mobility(region);
  var sums: array<f32, args::size>;
  for (var k = args::list::first(); k < args::list::end(); k++) {
    let item = args::list::item(k);
    let side = side_of(item);
    let force = Vec(along(axis_of(side))) * (sign_of(side) * mobility * (args::x_of(row_of(item)) - datum));
    let monomials = args::monomials::at(Vec(face_on(unpack(args::cells(row_of(item))), side)) - centre);
    @unroll for (var m = 0; m < args::size; m++) { sums[m] = fma(monomials[m / DIM], force[m % DIM], sums[m]); }
  }
  args::set_partial(sums);
}

fn component_at(region: u32, offset: Vec, axis: i32) -> f32 {
  let monomials = args::monomials::at(offset);
  var value = 0.0;
  @unroll for (var m = 0; m < args::terms; m++) {
    value = fma(monomials[m], args::coefficients(region * args::size + u32(m * DIM + axis)), value);
  }
  return value;
}

// Adds J^T v: what flows from a cell into the regions beside it.
fn add_outflow(cell: IVec) {
  var sum = args::result();
  for (var sides = args::sides(); sides != 0u; sides &= sides - 1u) {
    let side = i32(firstTrailingBit(sides));
    let region = args::label(cell_beyond(cell, side)) - 1u;
    sum += sign_of(side) * component_at(region, Vec(face_on(cell, side)) - args::centres(region), axis_of(side));
  }
  args::set_result(sum);
}

// Adds each face's own part of the diagonal of J^T M^-1 J.
fn add_diagonal(cell: IVec) {
  var sum = args::result();
  for (var sides = args::sides(); sides != 0u; sides &= sides - 1u) {
    let side = i32(firstTrailingBit(sides));
    let region = args::label(cell_beyond(cell, side)) - 1u;
    let monomials = args::monomials::at(Vec(face_on(cell, side)) - args::centres(region));
    let axis = u32(axis_of(side));
    var own = 0.0;
    @unroll for (var m = 0; m < args::terms; m++) {
      @unroll for (var n = 0; n < args::terms; n++) {
        own += monomials[m] * monomials[n] * args::inverse::at(region, u32(m * DIM) + axis, u32(n * DIM) + axis);
      }
    }
    sum += args::mobility(region) * own;
  }
  args::set_result(sum);
}

// The pressure, less that at the region's centre, whose gradient would have changed the velocity as much. Spin has none.
fn potential(region: u32, cell: IVec) -> f32 {
  let arm = Vec(cell) - args::centres(region);
  var sum = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) { sum -= arm[axis] * component_at(region, 0.5 * (arm + Vec(along(axis))), axis); }
  return sum / args::mobility(region);
}

fn match_level(piece: u32) {
  var sum = vec2f();
  for (var k = args::list::first(); k < args::list::end(); k++) {
    let row = row_of(args::list::item(k));
    sum += vec2f(args::x_of(row) - potential(args::list::region(), unpack(args::cells(row))), 1.0);
  }
  args::set_partial(sum);
}

fn fill_in(cell: IVec) {
  var value = args::x(cell);
  if args::label(cell) != 0u {
    let region = args::label(cell) - 1u;
    value = args::levels(region).x / args::levels(region).y + potential(region, cell);
  }
  args::set_filled(value);
}
