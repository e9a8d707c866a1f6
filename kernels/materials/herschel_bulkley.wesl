// Backward Euler on the Herschel-Bulkley flow rule, in Hencky strain (Qu et al. 2023, after Yue et al. 2015).
import package::lib::space::Vec;
import package::lib::matrix::expm1_each;
import package::materials::log_strain::{bounded, strain_of};

const HALVINGS = 24;

// The share x of the trial's excess stress that remains: x - 1 + (2 μ dt / excess) (x excess / η)^(1/h) = 0.
// The last term is compared by its logarithm, since small exponents h take it far beyond f32.
fn remaining(excess: f32, stiffness: f32) -> f32 {
  if args::viscosity() <= 0.0 { return 0.0; }
  let offset = log(max(stiffness * args::dt(), 1e-30)) - log(excess);
  let scale = log(excess) - log(args::viscosity());
  var low = 0.0;
  var width = 1.0;
  for (var halving = 0; halving < HALVINGS; halving++) {
    width *= 0.5;
    let share = low + width;
    low = select(low, share, log(share) + scale < args::exponent() * (log(1.0 - share) - offset));
  }
  return low;
}

fn project(trial: Vec) -> Vec {
  let strain = strain_of(trial);
  let stiffness = 2.0 * args::body::moduli().x;
  let stress = stiffness * length(strain.deviator);
  let limit = sqrt(2.0 / 3.0) * max(args::yield_stress(), 0.0);
  let excess = stress - limit;
  if excess <= 1e-30 { return bounded(trial); }
  return expm1_each(strain.mean + strain.deviator * ((limit + excess * remaining(excess, stiffness)) / stress));
}
