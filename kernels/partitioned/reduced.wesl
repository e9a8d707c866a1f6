// The two reduced models, solved together. With the next box as Za Qaᵀ and the other as Zb Qbᵀ, the Woodbury identity
// leaves (I - G H) w = Qbᵀ f + G Qaᵀ e, where G = Qbᵀ Za and H = Qaᵀ Zb. Small matrices are stored column by column.

fn at(row: u32, column: u32) -> u32 { return column * args::capacity() + row; }

// The right-hand side is the column after the last.
fn assemble(entry: u32) {
  let row = entry % args::capacity();
  let column = entry / args::capacity();
  if row >= args::size() || column > args::size() { return; }
  let is_side = column == args::size();
  var sum = select(f32(row == column), args::load_gap(row), is_side);
  for (var k = 0u; k < args::inner(); k++) {
    sum += args::forth(at(row, k)) * select(-args::back(at(k, column)), args::gap(k), is_side);
  }
  args::set_matrix(sum);
}

// Gaussian elimination with row pivoting. An unknown with no pivot is left at zero.
fn eliminate() {
  let size = args::size();
  for (var k = 0u; k < size; k++) {
    var best = k;
    for (var row = k + 1u; row < size; row++) {
      if abs(args::matrix(at(row, k))) > abs(args::matrix(at(best, k))) { best = row; }
    }
    let pivot = args::matrix(at(best, k));
    let scale = select(0.0, 1.0 / pivot, abs(pivot) > 1e-12);
    for (var column = k; column <= size; column++) {
      let value = args::matrix(at(best, column));
      args::store_matrix(at(best, column), args::matrix(at(k, column)));
      args::store_matrix(at(k, column), scale * value);
    }
    for (var row = k + 1u; row < size; row++) {
      let factor = args::matrix(at(row, k));
      for (var column = k + 1u; column <= size; column++) {
        args::store_matrix(at(row, column), args::matrix(at(row, column)) - factor * args::matrix(at(k, column)));
      }
    }
  }
  for (var done = 0u; done < size; done++) {
    let row = size - 1u - done;
    var value = args::matrix(at(row, size));
    for (var column = row + 1u; column < size; column++) { value -= args::matrix(at(row, column)) * args::weights(column); }
    args::store_weights(row, value);
  }
}
