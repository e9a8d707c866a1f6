// A symmetric S = I + h as L D Lᵀ. That keeps the digits of a strain near rest, and of a determinant after a stretch at
// which cofactors are all rounding.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{compose, identity, log1p_each, log1p_shortfall, outer, total};

struct Factors {
  // D - I. S is positive definite if each is above -1.
  pivots: Vec,
  // L⁻ᵀ
  back: Mat,
  // tr h less the sum of the pivots.
  coupling: f32,
}

fn factored(h: Mat) -> Factors {
  var result = Factors(Vec(), identity(), 0.0);
  var rest = h;
  @unroll for (var i = 0; i < DIM; i++) {
    result.pivots[i] = rest[i][i];
    var below = Vec();
    @unroll for (var j = i + 1; j < DIM; j++) { below[j] = rest[i][j]; }
    let ratios = below / max(1.0 + rest[i][i], 1e-8);
    rest -= outer(ratios, below);
    result.coupling += dot(ratios, below);
    @unroll for (var j = i + 1; j < DIM; j++) { result.back[j] -= ratios[j] * result.back[i]; }
  }
  return result;
}

fn is_definite(s: Factors) -> bool { return all(s.pivots > Vec(-1.0)); }

fn log_determinant(s: Factors) -> f32 { return total(log1p_each(s.pivots)); }

// tr h - ln det S, as a sum of terms that are never negative.
fn trace_less_log_determinant(s: Factors) -> f32 {
  var sum = s.coupling;
  @unroll for (var i = 0; i < DIM; i++) { sum += log1p_shortfall(s.pivots[i]); }
  return sum;
}

fn inverted(s: Factors) -> Mat { return compose(s.back, 1.0 / max(1.0 + s.pivots, Vec(1e-8)), s.back); }
