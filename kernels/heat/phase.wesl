// Melting and freezing of one pair of models. `latent` is the share of the latent heat that a solid has taken up, or
// minus the share that a liquid has given off. So it is zero in either pure phase.
import package::lib::space::{DIM, Vec};
import package::lib::matrix::{diagonal, expm1, log1p};

// Sets `turn` to 1 where a particle melts, and to -1 where it freezes.
fn absorb(particle: u32) {
  let is_liquid = args::liquid::holds();
  if !is_liquid && !args::solid::holds() { return; }
  let towards = select(1.0, -1.0, is_liquid);
  let capacities = vec2f(args::solid_capacity(), args::liquid_capacity());
  let capacity = select(capacities, capacities.yx, is_liquid);
  let point = args::melting_point() + args::shift();
  let whole = args::latent_heat();
  // Per kilogram, from where this phase begins to change.
  let heat = towards * (capacity.x * (args::temperature() - point) + args::latent() * whole);
  if heat <= 0.0 && args::latent() == 0.0 { return; }
  let turns = heat > 0.0 && heat >= whole;
  let beyond = select(min(heat, 0.0) / capacity.x, (heat - whole) / capacity.y, turns);
  args::set_temperature(point + towards * beyond);
  args::set_latent(select(0.0, towards * heat / max(whole, 1e-30), heat > 0.0 && !turns));
  args::set_turn(select(0.0, towards, turns));
}

// One attribute of a particle that has turned.
fn restart(particle: u32) {
  if args::turn() == 0.0 { return; }
  let kept = select(0.0, max(args::dilation(), -0.999), select(args::in_solid, args::in_liquid, args::turn() > 0.0));
  @if(is_deformation) args::set_strain(diagonal(Vec(expm1(log1p(kept) / f32(DIM)))));
  @if(is_dilation) args::set_strain(kept);
  @if(!is_deformation && !is_dilation) args::set_strain(args::rest());
}
