// How the polymer's strain s relaxes in the extended Pom-Pom model (Verbeeten, Peters and Baaijens 2001):
//   ds/dt = L s + s Lᵀ + 2 D - (α s² + f s + (f - 1) I) / λb.
// Unless `branched`, f = 1 and α = 0, which is Oldroyd-B.
import package::lib::space::{DIM, Mat, Vec, largest};
import package::lib::matrix::{cofactor_matrix, contract, deviator, diagonal, identity, norm, symmetric, trace};
import package::lib::definite::factored;

// Single precision cannot tell an eigenvalue of I + s from zero below this share of the largest.
const THINNEST = 1e-5;
const LONGEST = 1e6;
const LEAST_SQUARED_STRETCH = 1e-4;
const STEEPEST = 20.0;

// A² - 1, where A is the backbone's stretch.
fn mean_of(s: Mat) -> f32 { return max(trace(s) / f32(DIM), LEAST_SQUARED_STRETCH - 1.0); }

// A - 1
fn stretch_of(mean: f32) -> f32 { return mean / (1.0 + sqrt(1.0 + mean)); }

@if(branched) fn retraction_rate(stretch: f32) -> f32 { return exp(min(args::steepness() * stretch, STEEPEST)) / args::stretch_time(); }

// f - 1, in terms that do not cancel near rest.
@if(!branched) fn excess(s: Mat) -> f32 { return 0.0; }
@if(branched) fn excess(s: Mat) -> f32 {
  let mean = mean_of(s);
  let stretch = stretch_of(mean);
  let retraction = 2.0 * args::orientation_time() * retraction_rate(stretch) * stretch / (1.0 + stretch);
  return retraction - (mean + args::anisotropy() * contract(s, s) / f32(DIM)) / (1.0 + mean);
}

// f / λb
fn decay_rate(s: Mat) -> f32 { return (1.0 + excess(s)) / args::orientation_time(); }

// All of ds/dt but 2 D and the decay.
fn drive(s: Mat, gradient: Mat) -> Mat {
  var sum = 2.0 * symmetric(gradient * s);
  @if(branched) sum -= (args::anisotropy() * symmetric(s * s) + diagonal(Vec(excess(s)))) * (1.0 / args::orientation_time());
  return sum;
}

fn rate(s: Mat, gradient: Mat) -> Mat { return drive(s, gradient) + 2.0 * symmetric(gradient) - decay_rate(s) * s; }

// How fast the quickest disturbance of s dies away.
fn fastest_rate(s: Mat) -> f32 {
  @if(!branched) return 1.0 / args::orientation_time();
  @if(branched) {
    let stretch = max(stretch_of(mean_of(s)), 0.0);
    let turning = (1.0 + 2.0 * args::anisotropy() * norm(s)) / args::orientation_time();
    return max(turning, (1.0 + args::steepness() * stretch) * retraction_rate(stretch));
  }
}

// After a time at rest, to first order. I + s stays definite however long that is.
@if(!branched) fn relaxed(s: Mat, time: f32) -> Mat { return s - time / (args::orientation_time() + time) * s; }
// The stretch and the orientation (I + s) / A² relax each by an equation of its own.
@if(branched) fn relaxed(s: Mat, time: f32) -> Mat {
  let mean = mean_of(s);
  let turns = time / args::orientation_time();
  let kept = 1.0 / (1.0 + mean + turns * (1.0 - args::anisotropy()));
  let loosened = kept * deviator(s);
  // Near rest the two stages then make one backward Euler step, whose viscosity is right however long it is.
  let drag = min(turns * args::anisotropy() * (1.0 + mean) * (1.0 + mean) * kept, 100.0);
  let brake = identity() + drag / (1.0 + drag) * loosened;
  let turned = symmetric(loosened * cofactor_matrix(brake)) * (1.0 / max((1.0 + drag) * determinant(brake), 1e-6));
  let stretch = stretch_of(mean);
  let pull = time * retraction_rate(stretch);
  let left = select(stretch / (1.0 + pull), stretch - stretch * pull / (1.0 + pull), pull < 1.0);
  let next_mean = left * (2.0 + left);
  return deviator(turned) * ((1.0 + next_mean) / max(1.0 + trace(turned) / f32(DIM), 1e-3)) + diagonal(Vec(next_mean));
}

// s itself where I + s is safely definite. Otherwise its least eigenvalue is raised.
fn admitted(s: Mat) -> Mat {
  let size = max(f32(DIM) + trace(s), 1.0);
  let least = THINNEST * size;
  let shortfall = least - 1.0 + largest(-factored(s).pivots);
  if size <= LONGEST && shortfall <= 0.0 { return s; }
  // No eigenvalue lies further below zero than the least pivot does, unless an earlier pivot failed too.
  var lift = min(max(shortfall, 0.0), norm(s)) + least;
  if 1.0 - largest(-factored(s + diagonal(Vec(lift))).pivots) < least { lift = norm(s) + least; }
  let shrink = min(LONGEST / (size + f32(DIM) * lift), 1.0);
  return shrink * s + diagonal(Vec(shrink * (1.0 + lift) - 1.0));
}
