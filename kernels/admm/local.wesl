// What a branch's local solve gives.
import package::lib::space::Mat;

// A solve stops once its imbalance is this share of the first. The next ADMM iteration takes up the rest.
const TOLERANCE = 1e-2;
const MOST_PASSES = 8;

struct Solved {
  // H - F(v)
  change: Mat,
  // It ended at the least stretch, or short of the tolerance.
  missed: bool,
}
