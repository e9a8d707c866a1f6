// The pressure matrix with unknowns in the bubbles too. As the contrast grows, it tends to the constrained one.

import package::lib::sides::cell_beyond;
import package::lib::space::{DIM, IVec, Vec};

// In cells, of the ball whose staircase has this many faces.
fn radius_of(faces: f32) -> f32 { return select(faces / 8.0, sqrt(faces / 18.85), DIM == 3); }

// How many times lighter than the liquid a cell is, negated so that it is a level set of the unknowns.
// A wide bubble needs more contrast to keep its pressure even, while coarse cells cope badly with much in a small one.
fn find_side(cell: IVec) {
  let label = args::air::bubble_at(cell);
  if args::cut::phi(cell) < 0.0 {
    args::set_side(-1.0);
  } else if label != 0u {
    args::set_side(-1.0 - args::contrast() * radius_of(args::sizes(label - 1u)));
  }
}

fn assemble(cell: IVec) {
  let lightness = -args::sides(cell);
  if lightness == 0.0 { return; }
  let phi = args::cut::phi(cell);
  var links = Vec();
  var leak = 0.0;
  var diagonal = 0.0;
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    let other = cell_beyond(cell, side);
    let there = args::cut::phi(other);
    let beyond = -args::sides_of(args::sides_row(other));
    var density = 1.0 / lightness;
    if (phi < 0.0) != (there < 0.0) {
      let theta = args::cut::theta(min(phi, there), max(phi, there));
      density = theta + select(0.0, (1.0 - theta) / max(lightness, beyond), beyond != 0.0);
    }
    let weight = args::cut::open(max(cell, other), side / 2) / density;
    diagonal += weight;
    if beyond == 0.0 {
      leak += weight;
    } else if (side & 1) == 0 {
      links[side / 2] = weight;
    }
  }
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(diagonal);
}
