// Assembles Stokes flow, divided by the density and with lengths in cells. With WL the liquid's share of a volume and WF
// the open share, the unknown on faces is the change in WF u. Its mass is WL / WF, and a sample's stiffness is mu WL / WF.
// Stresses and the pressure are multiplied by WL dt / (rho dx), so that they are velocities too.

import package::lib::bits::bit;
import package::lib::edges::{as_edges, edge_between, first_axis, second_axis};
import package::lib::sides::{cell_beyond, face_on};
import package::lib::space::{along, DIM, IVec, Vec};
import package::viscous::faces::{FIXED, KNOWN, UNKNOWN};

fn is_stored(site: IVec) -> bool { return (args::given_traits(site) & KNOWN) != 0u; }

// A face is solid if any sample that it belongs to is.
fn weigh(site: IVec) {
  var traits = args::given_traits(site);
  var mass = Vec();
  var open = Vec();
  var start = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    var is_solid = min(args::open_faces_at(a), args::open_cells(site)) == 0.0;
    is_solid |= args::open_cells(site - along(a)) == 0.0 && is_stored(site - along(a));
    @unroll for (var turn = 1; turn < DIM; turn++) {
      const b = (a + turn) % DIM;
      is_solid |= args::open_edges_at(site, edge_between(a, b)) == 0.0;
      is_solid |= args::open_edges_at(site + along(b), edge_between(a, b)) == 0.0 && is_stored(site + along(b));
    }
    if !is_solid && args::faces_at(a) > 0.0 {
      open[a] = args::open_faces_at(a);
      mass[a] = args::faces_at(a) / open[a];
      start[a] = args::velocity_at(min(site, args::domain::last_face(a)), a);
    }
    traits |= bit(FIXED + a, is_solid) | bit(UNKNOWN + a, mass[a] > 0.0);
  }
  args::set_traits(traits);
  args::set_mass(mass);
  args::set_open(open);
  args::set_start(start);
}

// Part of a sample: its rate before the step, and whether it has a face that is an unknown, or one in the air.
struct Rate { value: f32, moves: bool, is_exposed: bool }

fn plus(a: Rate, b: Rate) -> Rate { return Rate(a.value + b.value, a.moves | b.moves, a.is_exposed | b.is_exposed); }

fn difference(low: IVec, high: IVec, axis: i32, sample_open: f32) -> Rate {
  let open = vec2f(args::open_at(low, axis), args::open_at(high, axis));
  let solid = vec2f(args::solid_velocity_at(low, axis), args::solid_velocity_at(high, axis));
  let flux = open * vec2f(args::start_at(low, axis), args::start_at(high, axis)) + (sample_open - open) * solid;
  let traits = vec2u(args::traits(low), args::traits(high));
  let has_velocity = (traits & vec2u(bit(FIXED + axis, true) | bit(UNKNOWN + axis, true))) != vec2u();
  return Rate(flux.y - flux.x, any(open > vec2f()), !all(has_velocity));
}

fn counts(rate: Rate) -> bool { return rate.moves && !rate.is_exposed; }

fn stiffness_of(rate: Rate, viscosity: f32, liquid: f32, open: f32) -> f32 {
  return select(0.0, args::scale() * viscosity * liquid / open, counts(rate));
}

fn stiffen(site: IVec) {
  var normal = Vec();
  var stretch = Vec();
  var shear = vec3f();
  var shearing = vec3f();
  var swelling = Rate();
  let open = args::open_cells();
  @unroll for (var a = 0; a < DIM; a++) {
    let rate = difference(site, site + along(a), a, open);
    normal[a] = stiffness_of(rate, 2.0 * args::viscosity::at_cell(site), args::cells(), open);
    stretch[a] = select(0.0, rate.value, normal[a] > 0.0);
    @if(known) if normal[a] > 0.0 { stretch[a] += open * args::known::stretch(site, a); }
    swelling = plus(swelling, rate);
  }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    let edge_open = args::open_edges_at(e);
    let rate = plus(difference(site - along(b), site, a, edge_open), difference(site - along(a), site, b, edge_open));
    shear[e] = stiffness_of(rate, args::viscosity::at_edge(site, a, b), args::edges_at(e), edge_open) * f32(!args::slip::frees(site, a, b));
    shearing[e] = select(0.0, rate.value, shear[e] > 0.0);
    @if(known) if shear[e] > 0.0 { shearing[e] += edge_open * args::known::shearing(site, e, a, b); }
  }
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
  args::set_stretch(stretch);
  args::set_shearing(as_edges(shearing));
  if !counts(swelling) || args::cells() == 0.0 || !args::domain::has_cell(site) { return; }
  @if(divergence) swelling.value -= open * args::domain::dx() * args::divergence(site);
  args::set_wet(args::cells());
  args::set_swelling(swelling.value);
}

// The Poisson matrix D M^-1 D^T, as in kernels/solver/stencil.wesl.
fn poisson(cell: IVec) {
  if args::wet(cell) == 0.0 { return; }
  var links = Vec();
  var leak = 0.0;
  var diagonal = 0.0;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    const a = side / 2;
    let mass = args::mass_at(face_on(cell, side), a);
    let link = select(0.0, 1.0 / mass, mass > 0.0);
    diagonal += link;
    if args::wet(cell_beyond(cell, side)) == 0.0 { leak += link; } else if (side & 1) == 0 { links[a] = link; }
  }
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(diagonal);
}

// The faces of cells with a pressure are valid. Others may hang on no sample, and have only fallen freely.
fn apply(site: IVec) {
  var velocity = args::velocity();
  var valid = 0u;
  @unroll for (var a = 0; a < DIM; a++) {
    let open = args::open_at(site, a);
    let is_wet = args::wet(site) + args::wet(site - along(a)) > 0.0;
    if is_wet && open > 0.0 {
      velocity[a] += args::change_at(site, a) / open;
      valid |= bit(a, true);
    } else if is_wet {
      velocity[a] = args::solid_velocity_at(site, a);
    }
  }
  args::set_velocity(velocity);
  args::set_valid(valid);
}
