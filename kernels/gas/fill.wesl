// Sets a cell's state from a density, a velocity and a pressure. A cell that the shape half covers gets half.

import package::gas::state::{blend, State, state_of};
import package::lib::space::{from_3d, IVec};

fn main(cell: IVec) {
  var pressure = args::given_pressure();
  var density = args::given_density();
  @if(pressure_field) pressure *= args::pressure_field();
  @if(density_field) density *= args::density_field();
  var velocity = from_3d(args::velocity());
  @if(flow) velocity += args::flow();
  var q = state_of(density, velocity, pressure / (args::gamma() - 1.0));
  @if(distance) {
    let share = saturate(0.5 - args::distance() / args::dx());
    q = blend(share, q, 1.0 - share, State(args::density(), args::momentum(), args::energy()));
  }
  args::set_density(q.density);
  args::set_momentum(q.momentum);
  args::set_energy(q.energy);
}
