// The conserved variables of an ideal gas, each per volume. Their fluxes have the same shape.

import package::lib::space::Vec;

struct State {
  density: f32,
  momentum: Vec,
  energy: f32,
}

fn blend(a: f32, first: State, b: f32, second: State) -> State {
  return State(
    a * first.density + b * second.density,
    a * first.momentum + b * second.momentum,
    a * first.energy + b * second.energy,
  );
}

fn scaled(a: f32, q: State) -> State { return State(a * q.density, a * q.momentum, a * q.energy); }

fn pick(otherwise: State, chosen: State, condition: bool) -> State {
  return State(
    select(otherwise.density, chosen.density, condition),
    select(otherwise.momentum, chosen.momentum, condition),
    select(otherwise.energy, chosen.energy, condition),
  );
}

fn velocity_of(q: State) -> Vec { return q.momentum / q.density; }
fn kinetic_energy(q: State) -> f32 { return 0.5 * dot(q.momentum, q.momentum) / q.density; }
fn internal_energy(q: State) -> f32 { return q.energy - kinetic_energy(q); }

fn state_of(density: f32, velocity: Vec, internal: f32) -> State {
  return State(density, density * velocity, internal + 0.5 * density * dot(velocity, velocity));
}

// The same density and pressure.
fn moving_at(q: State, velocity: Vec) -> State { return state_of(q.density, velocity, internal_energy(q)); }
