// A solid branch. Its stress is taken after its `flow`, and its local problem is solved in the principal frame.
import package::admm::local::{MOST_PASSES, Solved, TOLERANCE};
import package::lib::matrix::{cofactor_matrix, compose, compound_matrices, diagonal_of, identity, norm};
import package::lib::space::{along, DIM, largest, Mat, Vec};
import package::lib::svd::svd;
import package::materials::linearised::INFEASIBLE;

// Under a law that forbids inversion, no stretch is taken as less than 0.05.
const LEAST = -0.95;

fn forbids_inversion() -> bool { return args::law::energy(-2.0 * Vec(along(DIM - 1))) >= INFEASIBLE; }

fn allowed(e: Vec) -> Vec { return select(e, max(e, Vec(LEAST)), forbids_inversion()); }

@if(flow) fn returned(e: Vec) -> Vec { return args::flow::project(e); }
@if(!flow) fn returned(e: Vec) -> Vec { return e; }

@if(flow) fn jacobian(e: Vec, after: Vec) -> Mat { return args::law::hessian(after) * args::flow::derivative(e, after); }
@if(!flow) fn jacobian(e: Vec, after: Vec) -> Mat { return args::law::hessian(after); }

fn frame() -> Mat { return identity() + args::state(); }

fn stiffness() -> f32 {
  let e = allowed(svd(args::state()).e);
  let after = returned(e);
  let elastic = norm(args::law::hessian(after));
  let flowing = norm(jacobian(e, after));
  // The return's derivative vanishes at the tip of a friction cone.
  return select(elastic, flowing, flowing > 1e-6 * elastic);
}

fn stress(step: Mat) -> Mat {
  let f = svd(compound_matrices(step, args::state()));
  return compose(f.u, args::law::gradient(returned(allowed(f.e))), f.v);
}

// Newton's step, or a plain descent where the Jacobian is singular or points uphill.
fn correction(slope: Mat, imbalance: Vec) -> Vec {
  let size = norm(slope);
  let unit = slope * (1.0 / size);
  let volume = determinant(unit);
  let newton = imbalance * cofactor_matrix(unit) / max(volume, 1e-12);
  return select(imbalance, newton, volume > 1e-12 && dot(newton, imbalance) > 0.0) / size;
}

// P(Z(H)) + k (H - F(v) + dual) = 0. It starts from F(v), which is the answer once ADMM has converged.
fn solved(step: Mat, dual: Mat, k: f32) -> Solved {
  let trial = compound_matrices(step, args::state());
  let goal = svd(trial - dual);
  let turned = transpose(goal.u) * dual * goal.v;
  let start = diagonal_of(turned);
  let first = allowed(goal.e + start);
  // Each is a distance from the goal, which keeps the digits of a small dual.
  var offset = select(first - goal.e, start, first == goal.e + start);
  var best = offset;
  var least = 3e38;
  var enough = 0.0;
  for (var round = 0; round < MOST_PASSES; round++) {
    let e = goal.e + offset;
    let after = returned(e);
    let imbalance = args::law::gradient(after) / k + offset;
    let size = length(imbalance);
    if round == 0 { enough = TOLERANCE * size + 3e-7 * largest(abs(e)) + 1e-12; }
    if size >= least {
      // It overshot a kink of the return.
      offset = mix(best, offset, 0.4);
      continue;
    }
    best = offset;
    least = size;
    if size <= enough { break; }
    var shift = -correction(jacobian(e, after) * (1.0 / k) + identity(), imbalance);
    if forbids_inversion() { shift = clamp(shift, max(-0.5 * (1.0 + e), LEAST - e), 1.0 + e); }
    offset += shift;
  }
  return Solved(compose(goal.u, best, goal.v) - dual, least > enough);
}
