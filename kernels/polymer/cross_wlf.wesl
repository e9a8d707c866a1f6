import package::lib::matrix::contract;

fn main(particle: u32) {
  // The law is singular at `offset` below the glass transition, and has no meaning there.
  let warmth = max(args::temperature() - args::glass_temperature(), 0.0);
  let at_rest = args::glass_viscosity() * exp(-args::slope() * warmth / (args::offset() + warmth));
  let shear_rate = sqrt(2.0 * contract(args::rate(), args::rate()));
  let thinning = pow(max(at_rest * shear_rate / args::critical_stress(), 1e-30), 1.0 - args::power());
  args::set_viscosity(min(at_rest / (1.0 + thinning), args::ceiling()));
}
