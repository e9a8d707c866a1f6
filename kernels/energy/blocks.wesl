import package::lib::matrix::{cofactor_matrix, diagonal, trace};
import package::lib::space::{Mat, Vec};

// Of a symmetric positive matrix. Scaled first, or its determinant could overflow, and kept from being singular to
// rounding, as a stiff contact beside a small mass would make it.
fn inverse(matrix: Mat) -> Mat {
  let size = trace(matrix);
  if !(size > 0.0) { return Mat(); }
  let scaled = matrix * (1.0 / size) + diagonal(Vec(1e-6));
  let pivot = scaled[0].x;
  @if(!DIM3) return cofactor_matrix(scaled) * (1.0 / (size * max(determinant(scaled), 1e-7 * pivot)));
  // By elimination, since the determinant of a matrix of rank near 1 is all rounding.
  @if(DIM3) {
    let first = scaled[0] / pivot;
    let second_pivot = max(scaled[1].y - first.y * scaled[0].y, 1e-7);
    let lower = (scaled[1].z - first.y * scaled[0].z) / second_pivot;
    let third_pivot = max(scaled[2].z - first.z * scaled[0].z - lower * lower * second_pivot, 1e-7);
    let undo = Mat(1.0, -first.y, first.y * lower - first.z, 0.0, 1.0, -lower, 0.0, 0.0, 1.0);
    return transpose(undo) * diagonal(1.0 / (size * Vec(pivot, second_pivot, third_pivot))) * undo;
  }
}
