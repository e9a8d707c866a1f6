import package::lib::space::{DIM, Mat, Vec};

// The x of matrix x = wanted, times the matrix's determinant.
fn cramer(matrix: Mat, wanted: Vec) -> Vec {
  var result = Vec();
  @unroll for (var k = 0; k < DIM; k++) {
    var replaced = matrix;
    replaced[k] = wanted;
    result[k] = determinant(replaced);
  }
  return result;
}
