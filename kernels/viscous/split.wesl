// The viscosity step on its own, for the change in velocity. The system is divided by the density.

import package::lib::bits::{bit, has_bit};
import package::lib::edges::{as_edges, edge_between, first_axis, second_axis};
import package::lib::space::{along, DIM, IVec, Vec};
import package::viscous::faces::{FIXED, KNOWN};

// In cells. A face on a wall is the wall's, whatever the rounding.
const SKIN = 1e-3;
const LEAST_THETA = 0.1;
// Faces in the air carry the surface condition. Without some mass they could make the matrix singular.
const LEAST_MASS = 0.01;

fn fix_faces(site: IVec) {
  var traits = args::traits();
  @unroll for (var a = 0; a < DIM; a++) { traits |= bit(FIXED + a, args::distance_at(a) < SKIN); }
  args::set_traits(traits);
}

// A difference between two faces: how many are open, and if it ends in a solid, the share of it that lies outside.
struct Span { open: i32, crossings: f32, outside: f32, is_stored: bool }

fn span(low: IVec, high: IVec, axis: i32) -> Span {
  let ends = vec2f(args::distance_at(low, axis), args::distance_at(high, axis));
  let open = i32(ends.x >= SKIN) + i32(ends.y >= SKIN);
  let crosses = open == 1 && args::sub_cell;
  let theta = clamp(max(ends.x, ends.y) / max(abs(ends.x - ends.y), 1e-9), LEAST_THETA, 1.0);
  return Span(open, f32(crosses), select(0.0, theta, crosses), (args::traits(low) & args::traits(high) & KNOWN) != 0u);
}

// A solid that cuts a difference short makes it steeper.
fn steepness(one: Span, other: Span) -> f32 {
  let crossings = one.crossings + other.crossings;
  let factor = select(1.0, crossings / (one.outside + other.outside), crossings > 0.0);
  return select(0.0, factor, one.open + other.open > 0 && one.is_stored && other.is_stored);
}

fn stiffen(site: IVec) {
  var normal = Vec();
  var shear = vec3f();
  let in_cell = args::scale() * args::viscosity::at_cell(site) * args::cells();
  @unroll for (var a = 0; a < DIM; a++) {
    let own = span(site, site + along(a), a);
    normal[a] = select(2.0, 1.0, args::laplacian) * in_cell * steepness(own, own);
  }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    let steep = steepness(span(site - along(b), site, a), span(site - along(a), site, b));
    shear[e] = args::scale() * args::viscosity::at_edge(site, a, b) * args::edges_at(e) * steep * f32(!args::slip::frees(site, a, b));
  }
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
}

// `start` is the velocity before the step, with the solids' own on their faces.
fn weigh(site: IVec) {
  var mass = Vec();
  var start = Vec();
  var reached = 0u;
  @unroll for (var a = 0; a < DIM; a++) {
    var stiffness = args::normal_at(site, a) + args::normal_at(site - along(a), a);
    @unroll for (var turn = 1; turn < DIM; turn++) {
      const b = (a + turn) % DIM;
      stiffness += args::shear_at(site, edge_between(a, b)) + args::shear_at(site + along(b), edge_between(a, b));
    }
    reached |= bit(a, stiffness > 0.0);
    if has_bit(args::traits(), FIXED + a) {
      start[a] = select(0.0, args::solid_velocity_at(a), stiffness > 0.0);
    } else if stiffness > 0.0 || args::faces_at(a) > 0.0 {
      mass[a] = max(args::faces_at(a), LEAST_MASS);
      start[a] = args::velocity_at(min(site, args::domain::last_face(a)), a);
    }
  }
  args::set_mass(mass);
  args::set_start(start);
  args::set_reached(reached);
}

fn apply(site: IVec) {
  var velocity = args::velocity();
  var reached = args::reached(site);
  if reached == 0u { return; }
  @unroll for (var a = 0; a < DIM; a++) {
    if !args::domain::has_face(site, a) { reached &= ~bit(a, true); }
    if has_bit(reached, a) { velocity[a] = args::start_at(site, a) + args::change_at(site, a); }
  }
  args::set_velocity(velocity);
  @if(valid) args::set_valid(args::valid() | reached);
}
