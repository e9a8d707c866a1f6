// How stress changes with the step's displacement gradient, as the lower triangle of a symmetric matrix over its
// entries. It serves laws that have no principal frame, and sums of branches whose frames differ.
import package::lib::space::{DIM, Mat};

const ENTRIES = DIM * DIM;
alias Dense = array<f32, (ENTRIES * (ENTRIES + 1) / 2)>;

// The answer to a unit change of each entry, by columns.
alias Answers = array<Mat, ENTRIES>;

fn unit(entry: i32) -> Mat {
  var change: Mat;
  @unroll for (var k = 0; k < DIM * DIM; k++) { change[k / DIM][k % DIM] = f32(k == entry); }
  return change;
}

fn from_answers(answers: Answers) -> Dense {
  var words: Dense;
  @unroll for (var a = 0; a < DIM * DIM; a++) {
    @unroll for (var b = 0; b < a + 1; b++) { words[a * (a + 1) / 2 + b] = answers[a][b / DIM][b % DIM]; }
  }
  return words;
}

fn added(earlier: Dense, scale: f32, words: Dense) -> Dense {
  var sum: Dense;
  @unroll for (var a = 0; a < DIM * DIM; a++) {
    @unroll for (var b = 0; b < a + 1; b++) {
      const at = a * (a + 1) / 2 + b;
      sum[at] = earlier[at] + scale * words[at];
    }
  }
  return sum;
}

fn applied(words: Dense, change: Mat) -> Mat {
  var answer: Mat;
  @unroll for (var a = 0; a < DIM * DIM; a++) {
    @unroll for (var b = 0; b < DIM * DIM; b++) {
      answer[a / DIM][a % DIM] += words[max(a, b) * (max(a, b) + 1) / 2 + min(a, b)] * change[b / DIM][b % DIM];
    }
  }
  return answer;
}
