// What the pressure matrix and the pressure gradient must agree on: where the liquid is, and how open each face is.

import package::lib::space::IVec;

// The floor on theta bounds the matrix's entries.
const LEAST_THETA = 0.01;

fn phi(given: IVec) -> f32 {
  let cell = args::domain::wrapped(given);
  var value = -1.0;
  @if(liquid) value = args::liquid(cell);
  // Beyond an open side lies air, with its surface on the side itself.
  return select(abs(value), value, args::domain::has_cell(cell));
}

// The share of the way from a liquid cell's centre to an air cell's at which the surface lies (Gibou et al. 2002).
fn theta(liquid: f32, air: f32) -> f32 {
  return select(1.0, max(liquid / (liquid - air), LEAST_THETA), args::ghost_fluid);
}

// The same between two cells in either order, of which at least one is liquid.
fn wet_share(a: f32, b: f32) -> f32 { return select(1.0, theta(min(a, b), max(a, b)), max(a, b) >= 0.0); }

fn open(site: IVec, axis: i32) -> f32 { return args::open_at(site, axis); }
