// The regions' matrix, a row after another, and its pivoted Cholesky factor. One thread does each, for a few regions.

// Of the sum of its cells' own responses. Below it, a region's solids only slide or turn in it, and what is left is rounding.
const LEAST_RESPONSE = 1e-3;
// Of a unit diagonal. Below it, the other regions decide this one's volume.
const LEAST_PIVOT = 1e-5;

fn at(row: u32, column: u32) -> u32 { return row * args::capacity() + column; }

fn store_column(row: u32) { args::store_matrix(at(row, u32(args::column())), args::values()); }

// Column k of the factor belongs to the k-th pivot, and `pivots` ends at the first -1. `left` is what remains of the diagonal.
fn factorise() {
  let count = args::count();
  for (var row = 0u; row < count; row++) {
    let entry = args::given(at(row, row));
    args::store_left(row, select(0.0, entry, entry > LEAST_RESPONSE * args::responses(row)));
  }
  for (var k = 0u; k < count; k++) {
    var pivot = -1;
    var best = LEAST_PIVOT;
    for (var row = 0u; row < count; row++) {
      let share = args::left(row) / max(args::given(at(row, row)), 1e-30);
      if share > best {
        best = share;
        pivot = i32(row);
      }
    }
    args::store_pivots(k, f32(pivot));
    if pivot < 0 { return; }
    let p = u32(pivot);
    let root = sqrt(args::left(p));
    for (var row = 0u; row < count; row++) {
      var entry = args::given(at(row, p));
      for (var j = 0u; j < k; j++) { entry -= args::factor(at(row, j)) * args::factor(at(p, j)); }
      entry = select(select(0.0, entry / root, args::left(row) > 0.0), root, row == p);
      args::store_factor(at(row, k), entry);
      args::store_left(row, select(args::left(row) - entry * entry, 0.0, row == p));
    }
  }
}

fn solve() {
  var rank = 0u;
  for (; rank < args::count() && args::pivots(rank) >= 0.0; rank++) {
    let p = u32(args::pivots(rank));
    var sum = args::values(p);
    for (var j = 0u; j < rank; j++) { sum -= args::factor(at(p, j)) * args::result(u32(args::pivots(j))); }
    args::store_result(p, sum / args::factor(at(p, rank)));
  }
  for (var k = rank; k > 0u; k--) {
    let p = u32(args::pivots(k - 1u));
    var sum = args::result(p);
    for (var j = k; j < rank; j++) {
      let later = u32(args::pivots(j));
      sum -= args::factor(at(later, k - 1u)) * args::result(later);
    }
    args::store_result(p, sum / args::factor(at(p, k - 1u)));
  }
}

fn diagonal(row: u32) { args::set_result(args::matrix(at(row, row))); }

fn multiply(row: u32) {
  var sum = 0.0;
  for (var column = 0u; column < args::count(); column++) { sum += args::matrix(at(row, column)) * args::values(column); }
  args::set_result(sum);
}
