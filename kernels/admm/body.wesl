// A branch that has no F: a liquid, a dashpot, or a law with a strain of its own. It is split on the step's
// displacement gradient, and its local problem needs only its stress.
import package::admm::local::{MOST_PASSES, Solved, TOLERANCE};
import package::lib::matrix::{contract, identity, norm};
import package::lib::space::{DIM, Mat};

fn frame() -> Mat { return identity(); }

// The norm that a solid of the same moduli has at rest.
fn stiffness() -> f32 {
  let moduli = args::body::moduli();
  let shear = 2.0 * moduli.x;
  return length(vec2f(shear + f32(DIM) * moduli.y, sqrt(f32(DIM - 1)) * shear));
}

fn stress(step: Mat) -> Mat { return args::body::stress(step); }

// Descent, with the secant step lengths of Barzilai and Borwein (1988).
fn solved(step: Mat, dual: Mat, k: f32) -> Solved {
  var change = Mat();
  var best = Mat();
  var before = Mat();
  var least = 3e38;
  var enough = 0.0;
  var reach = k / (k + stiffness());
  for (var round = 0; round < MOST_PASSES; round++) {
    let imbalance = stress(step + change) * (1.0 / k) + change + dual;
    let size = norm(imbalance);
    if round == 0 { enough = TOLERANCE * size + 1e-6 * norm(dual) + 1e-12; }
    if size < least {
      best = change;
      least = size;
    }
    if size <= enough { break; }
    let fall = before - imbalance;
    let secant = reach * contract(before, fall) / max(contract(fall, fall), 1e-36);
    if round > 0 { reach = select(0.5 * reach, min(secant, 1.0), secant > 0.0); }
    before = imbalance;
    change -= reach * imbalance;
  }
  return Solved(best, least > enough);
}
