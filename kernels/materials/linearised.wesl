// How stress changes with the step's displacement gradient G, in one form for every material. In the frame of the trial
// F = U Σ Vᵀ, stretches answer stretches, and each pair of shears answers itself.
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{diagonal, diagonal_of};
import package::materials::dense::{Answers, Dense, from_answers, unit};

// The energy of a state that a law forbids.
const INFEASIBLE = 1e30;

// Of the stretches less one.
fn is_inverted(e: Vec) -> bool { return any(e <= Vec(-1.0)); }

@if(DIM3) const PAIRS = 3;
@if(!DIM3) const PAIRS = 1;

// Pair p is the axes p and p + 1, cyclically.
struct Linearised {
  u: Mat,
  // Fn V
  w: Mat,
  stretch: Mat,
  // The answer of entry (i, j) to itself, and to (j, i).
  shear: array<vec2f, PAIRS>,
}

// From the energy's first and second derivatives in e = σ - 1.
fn linearised(u: Mat, w: Mat, e: Vec, slope: Vec, curvature: Mat) -> Linearised {
  let sizes = abs(1.0 + e);
  var result: Linearised;
  result.u = u;
  result.w = w;
  result.stretch = curvature;
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    const j = (i + 1) % DIM;
    let gap = e[i] - e[j];
    // Here the limit's error, of second order in the gap, meets the quotient's rounding.
    let is_close = abs(gap) < 3e-3 * min(sizes[i], sizes[j]) + 1e-6;
    let limit = 0.5 * (curvature[i][i] + curvature[j][j]) - curvature[i][j];
    let shearing = select((slope[i] - slope[j]) / select(gap, 1.0, is_close), limit, is_close);
    let turning = (slope[i] + slope[j]) / max(2.0 + e[i] + e[j], 1e-4);
    result.shear[i] = 0.5 * vec2f(shearing + turning, shearing - turning);
  }
  return result;
}

const FRAMES = 2 * DIM * DIM;
alias Packed = array<f32, (FRAMES + DIM + 3 * PAIRS)>;

fn packed(tangent: Linearised, scale: f32) -> Packed {
  var words: Packed;
  @unroll for (var i = 0; i < DIM; i++) {
    @unroll for (var j = 0; j < DIM; j++) {
      words[i * DIM + j] = tangent.u[i][j];
      words[(DIM + i) * DIM + j] = tangent.w[i][j];
    }
    words[FRAMES + i] = scale * tangent.stretch[i][i];
  }
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    words[FRAMES + DIM + 3 * i] = scale * tangent.stretch[i][(i + 1) % DIM];
    words[FRAMES + DIM + 3 * i + 1] = scale * tangent.shear[i].x;
    words[FRAMES + DIM + 3 * i + 2] = scale * tangent.shear[i].y;
  }
  return words;
}

fn applied(words: Packed, change: Mat) -> Mat {
  var u: Mat;
  var w: Mat;
  var stiffness: Vec;
  @unroll for (var i = 0; i < DIM; i++) {
    @unroll for (var j = 0; j < DIM; j++) {
      u[i][j] = words[i * DIM + j];
      w[i][j] = words[(DIM + i) * DIM + j];
    }
    stiffness[i] = words[FRAMES + i];
  }
  let strain = transpose(u) * change * w;
  var answer = diagonal(stiffness * diagonal_of(strain));
  @unroll for (var i = 0; i < 2 * DIM - 3; i++) {
    const j = (i + 1) % DIM;
    const at = FRAMES + DIM + 3 * i;
    answer[i][i] += words[at] * strain[j][j];
    answer[j][j] += words[at] * strain[i][i];
    answer[i][j] = words[at + 1] * strain[i][j] + words[at + 2] * strain[j][i];
    answer[j][i] = words[at + 1] * strain[j][i] + words[at + 2] * strain[i][j];
  }
  return u * answer * transpose(w);
}

fn as_dense(tangent: Linearised) -> Dense {
  let words = packed(tangent, 1.0);
  var answers: Answers;
  @unroll for (var k = 0; k < DIM * DIM; k++) { answers[k] = applied(words, unit(k)); }
  return from_answers(answers);
}
