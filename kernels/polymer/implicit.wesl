// A backward Euler step of s in which only 2 D and the decay are implicit: s~ = keep (s_b + 2 h D).
import package::lib::edges::{first_axis, second_axis};
import package::lib::space::{DIM, Mat, to_3d};
import package::lib::matrix::{diagonal_of, norm, symmetric};

fn keep() -> f32 { return 1.0 / (1.0 + args::dt() * max(args::flow::decay_rate(args::guess()), 0.0)); }

// keep s_b. Where f is negative, s grows by it, and that is explicit too.
fn known_strain() -> Mat {
  let guess = args::guess();
  let change = args::flow::drive(guess, args::guessed_flow()) - min(args::flow::decay_rate(guess), 0.0) * guess;
  return keep() * (args::strain() + args::dt() * change);
}

// Weighed by mass: the normal stresses with 1, and the shear stresses with the viscosity.
fn load(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let stress = args::modulus() * known_strain();
  var shear = vec3f();
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) { shear[e] = stress[first_axis(e)][second_axis(e)]; }
  args::set_normal(args::mass() * vec4f(to_3d(diagonal_of(stress)), 1.0));
  args::set_shear(args::mass() * vec4f(shear, args::solvent() + args::modulus() * args::dt() * keep()));
}

fn update(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  args::set_conformation(known_strain() + 2.0 * args::dt() * keep() * symmetric(args::gradient()));
}

// The explicit terms: relaxation beyond the linear, and waves along stretched chains.
fn pace(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  let s = args::strain();
  let waves = sqrt(args::modulus() * norm(s) * args::volume() / args::mass()) / args::dx();
  args::set_pace(max(args::flow::fastest_rate(s) - 1.0 / args::orientation_time(), waves));
}
