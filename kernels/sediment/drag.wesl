import package::lib::ball::cross_section;
import package::lib::space::{DIM, IVec, Vec};

// `fluid` holds the velocity, then what that would be if the sediment stood still, and then these.
const STRENGTH = 2 * DIM;
const MASS = STRENGTH + 1;
// delta / epsilon: where sediment gains velocity, the projection may take this multiple from the fluid.
const DISPLACED = STRENGTH + 2;

fn freeze(site: IVec) {
  var delta = 0.0;
  @if(fraction) delta = clamp(args::fraction(), 0.0, 0.99);
  let velocity = args::velocity();
  var fluid: array<f32, DISPLACED + 1>;
  var undisplaced = velocity;
  @if(start) {
    fluid[DISPLACED] = delta / (1.0 - delta);
    undisplaced += fluid[DISPLACED] * args::start();
  }
  @unroll for (var axis = 0; axis < DIM; axis++) {
    fluid[axis] = velocity[axis];
    fluid[DIM + axis] = undisplaced[axis];
  }
  fluid[STRENGTH] = 0.5 * args::coefficient() * args::density() * pow(1.0 - delta, -args::exponent());
  fluid[MASS] = args::mass();
  args::set_fluid(fluid);
}

fn main(site: IVec) {
  let mass = args::mass();
  let fluid = args::fluid_of(args::fluid_row(site));
  if min(min(mass, fluid[MASS]), args::volume()) < 1e-30 { return; }
  let velocity = args::velocity();
  var slip = -velocity;
  var undisplaced: Vec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    slip[axis] += fluid[axis];
    undisplaced[axis] = fluid[DIM + axis];
  }
  let speed = length(slip);
  if speed < 1e-15 { return; }
  let direction = slip / speed;
  var size = speed * min(fluid[STRENGTH] * cross_section(args::volume()) * speed * args::dt(), mass);
  @if(owed) {
    // The fluid answers a step late, to the impulse and to the sediment that displaces it. Both use up the slip.
    let owed = args::owed(site);
    let swing = 1.0 + fluid[DISPLACED];
    let left = dot(undisplaced - swing * velocity - owed / fluid[MASS], direction);
    size = min(size, max(left, 0.0) / (swing / mass + 1.0 / fluid[MASS]));
    args::store_owed(site, owed + size * direction);
  }
  args::set_force(direction * (size / args::dt()));
}
