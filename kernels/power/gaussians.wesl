// Each particle's kernel K = exp(-r² / ε), cut off at 3 √ε. Lengths are in transport cells, whose centres are whole numbers.

import package::lib::space::{DIM, IVec, UVec, Vec};

const TILE = 4;
// K at the cut-off. A product of one factor for each axis is tested against it.
const LEAST = 1.2340980e-4;

struct Gaussian {
  centre: Vec,
  // 1 / ε
  sharpness: f32,
}

fn of_particle(particle: u32) -> Gaussian {
  var gaussian: Gaussian;
  @unroll for (var axis = 0; axis < DIM; axis++) { gaussian.centre[axis] = args::shapes_at(particle, axis); }
  gaussian.sharpness = args::shapes_at(particle, DIM);
  return gaussian;
}

fn volume(particle: u32) -> f32 { return args::shapes_at(particle, DIM + 1); }
fn radius(particle: u32) -> f32 { return args::shapes_at(particle, DIM + 2); }

// K is the product of these.
fn factors(gaussian: Gaussian, cell: IVec) -> Vec {
  let offset = Vec(cell) - gaussian.centre;
  return exp(-gaussian.sharpness * offset * offset);
}

fn cut(k: f32) -> f32 { return select(0.0, k, k >= LEAST); }

fn reach(gaussian: Gaussian) -> f32 { return 3.0 * inverseSqrt(gaussian.sharpness); }

// Clamped as integers, since a position that is not finite can give anything.
fn first_cell(gaussian: Gaussian) -> IVec {
  return clamp(IVec(ceil(gaussian.centre - reach(gaussian))), IVec(), args::grid::cells() - 1);
}

fn last_cell(gaussian: Gaussian) -> IVec {
  return clamp(IVec(floor(gaussian.centre + reach(gaussian))), first_cell(gaussian), args::grid::cells() - 1);
}

fn first_tile(particle: u32) -> IVec { return first_cell(of_particle(particle)) >> UVec(2u); }
fn last_tile(particle: u32) -> IVec { return last_cell(of_particle(particle)) >> UVec(2u); }
