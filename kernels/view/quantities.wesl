// Turns attributes and fields of any type into the plain numbers and vectors that the renderer draws.

import package::lib::space::{along, corner, DIM, IVec, Vec};

// One part keeps its sign. Several give their Euclidean size.
fn of_particle(particle: u32) {
  var squares = 0.0;
  for (var plane = 0; plane < args::parts; plane++) {
    let part = f32(args::values_at(plane));
    squares += part * part;
  }
  @if(whole) args::set_number(sqrt(squares));
  @if(!whole) args::set_number(f32(args::values_at(args::part)));
}

fn at_centre(cell: IVec, plane: i32) -> f32 {
  var sum = f32(args::values_at(cell, plane));
  @if(faces) sum = 0.5 * (sum + f32(args::values_at(cell + along(plane), plane)));
  @if(edges) {
    let first = along((plane + 1) % 3);
    let second = along((plane + 2) % 3);
    sum += f32(args::values_at(cell + first, plane)) + f32(args::values_at(cell + second, plane));
    sum = 0.25 * (sum + f32(args::values_at(cell + first + second, plane)));
  }
  @if(nodes) {
    for (var k = 1; k < 1 << DIM; k++) { sum += f32(args::values_at(cell + corner(k), plane)); }
    sum /= f32(1 << u32(DIM));
  }
  return sum;
}

fn of_cell(cell: IVec) {
  var squares = 0.0;
  for (var plane = 0; plane < args::parts; plane++) {
    let part = at_centre(cell, plane);
    squares += part * part;
  }
  @if(whole) args::set_number(sqrt(squares));
  @if(!whole) args::set_number(at_centre(cell, args::part));
}

fn vector_of_cell(cell: IVec) {
  var vector: Vec;
  for (var axis = 0; axis < DIM; axis++) { vector[axis] = at_centre(cell, axis); }
  args::set_vector(vector);
}
