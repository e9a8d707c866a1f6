// The flux that carries the conserved variables with the flow. It holds no pressure, and so no speed of sound.

import package::gas::flags::{has_gas_beside, has_inlet, is_gas};
import package::gas::state::{blend, moving_at, pick, scaled, State, state_of, velocity_of};
import package::lib::space::{along, DIM, from_3d, IVec, largest, Mat, Vec};

// The corners' pressure is blind to rows that alternate across the flow, so the flux must damp them: it counts this share of
// the speed along a face. More would shorten the stable step.
const SIDEWAYS = 0.5;

// Second-order WENO: the step from the middle of three cells to its face towards the last.
// Differences are scaled by the values, so that the weights suit any units.
fn step_to_face(far: f32, near: f32, beyond: f32) -> f32 {
  let scale = 1.0 / (max(abs(far), max(abs(near), abs(beyond))) + 1e-30);
  let steps = vec2f(near - far, beyond - near);
  let rough = 1e-6 + (scale * steps) * (scale * steps);
  let weights = vec2f(1.0, 2.0) * rough.yx * rough.yx;
  return 0.5 * dot(weights, steps) / (weights.x + weights.y);
}

fn has_heat(q: State) -> bool { return (q.density > 0.0) & (2.0 * q.density * q.energy > dot(q.momentum, q.momentum)); }

// Each is a cell's state times a speed that is not negative. So what leaves and what stays must both be states of a gas.
fn at_face(far: State, near: State, beyond: State) -> State {
  var step = State();
  @if(weno) {
    step.density = step_to_face(far.density, near.density, beyond.density);
    step.energy = step_to_face(far.energy, near.energy, beyond.energy);
    @unroll for (var axis = 0; axis < DIM; axis++) {
      step.momentum[axis] = step_to_face(far.momentum[axis], near.momentum[axis], beyond.momentum[axis]);
    }
  }
  let face = blend(1.0, near, 1.0, step);
  return pick(near, face, has_heat(face) & has_heat(blend(1.0, near, -1.0, step)));
}

// Local Lax-Friedrichs splitting, at the face between `b` and `c`.
fn split_flux(a: State, b: State, c: State, d: State, axis: i32) -> State {
  let volumes = 1.0 / vec4f(a.density, b.density, c.density, d.density);
  let u = vec4f(a.momentum[axis], b.momentum[axis], c.momentum[axis], d.momentum[axis]) * volumes;
  let sideways = SIDEWAYS * largest(max(abs(b.momentum) * volumes.y, abs(c.momentum) * volumes.z));
  let fastest = max(max(max(abs(u.x), abs(u.y)), max(abs(u.z), abs(u.w))), sideways);
  let up = 0.5 * (fastest + u);
  let down = 0.5 * (fastest - u);
  let rising = at_face(scaled(up.x, a), scaled(up.y, b), scaled(up.z, c));
  let falling = at_face(scaled(down.w, d), scaled(down.z, c), scaled(down.y, b));
  return blend(1.0, rising, -1.0, falling);
}

fn mirrored(q: State, axis: i32, wall: f32) -> State {
  let velocity = velocity_of(q);
  return moving_at(q, velocity + Vec(along(axis)) * 2.0 * (wall - velocity[axis]));
}

// The cell after `cell`, going one way. Where that holds no gas, `cell` stands in for it.
fn next_cell(cell: IVec, flags: u32, axis: i32, high: bool) -> IVec {
  return cell + along(axis) * select(0, 2 * i32(high) - 1, has_gas_beside(flags, axis, high));
}

fn flux_through(site: IVec, axis: i32) -> State {
  let below = site - along(axis);
  let flags = vec2u(args::flags(below), args::flags(site));
  let gas_below = is_gas(flags.x) & args::domain::has_cell(below);
  let gas_above = is_gas(flags.y) & args::domain::has_cell(site);
  if !(gas_below | gas_above) { return State(); }

  var a = args::gas::at(next_cell(below, flags.x, axis, false));
  var b = args::gas::at(below);
  var c = args::gas::at(site);
  var d = args::gas::at(next_cell(site, flags.y, axis, true));
  var reflected = 1.0;
  var passed = State();
  if gas_below != gas_above {
    let near = pick(c, b, gas_below);
    let far = pick(d, a, gas_below);
    let outside = select(below, site, gas_below);
    var wall = 0.0;
    var beyond = near;
    reflected = f32(!args::domain::is_open(axis, gas_below));
    @if(blocked) if args::domain::has_cell(outside) {
      wall = args::wall(outside)[axis];
      reflected = args::blocked(outside);
    }
    @if(inlet_density) if has_inlet(select(flags.y, flags.x, gas_below), axis, gas_below) {
      beyond = state_of(args::inlet_density(), from_3d(args::inlet_velocity()), args::inlet_pressure() / (args::gas::gamma() - 1.0));
      reflected = 0.0;
    }
    // A passable stencil copies one state, whose own flux is then what WENO gives.
    passed = scaled(velocity_of(beyond)[axis], beyond);
    let near_image = mirrored(near, axis, wall);
    let far_image = mirrored(far, axis, wall);
    a = pick(far_image, far, gas_below);
    b = pick(near_image, near, gas_below);
    c = pick(near, near_image, gas_below);
    d = pick(far, far_image, gas_below);
  }
  return blend(reflected, split_flux(a, b, c, d, axis), 1.0 - reflected, passed);
}

fn main(site: IVec) {
  var mass = Vec();
  var momentum = Mat();
  var energy = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let flux = flux_through(site, axis);
    mass[axis] = flux.density;
    momentum[axis] = flux.momentum;
    energy[axis] = flux.energy;
  }
  args::set_mass(mass);
  args::set_momentum(momentum);
  args::set_energy(energy);
}
