// Each particle's kernel K = exp(-r² / ε), cut off at 3 √ε along each axis, so that it is a product of one factor for each.
// Lengths are in transport cells, whose centres are whole numbers.

import package::lib::space::{DIM, IVec, UVec, Vec};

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

fn reach(gaussian: Gaussian) -> f32 { return 3.0 * inverseSqrt(gaussian.sharpness); }

fn factors(gaussian: Gaussian, cell: IVec) -> Vec {
  let offset = Vec(cell) - gaussian.centre;
  return select(Vec(), exp(-gaussian.sharpness * offset * offset), abs(offset) <= Vec(reach(gaussian)));
}

// Those of the four cells from `origin` on, each from the one before.
fn factors_in_tile(gaussian: Gaussian, origin: IVec) -> array<Vec, 4> {
  let offset = Vec(origin) - gaussian.centre;
  let bend = exp(-2.0 * gaussian.sharpness);
  var value = exp(-gaussian.sharpness * offset * offset);
  var ratio = exp(-gaussian.sharpness * (2.0 * offset + 1.0));
  var result: array<Vec, 4>;
  @unroll for (var i = 0; i < 4; i++) {
    result[i] = select(Vec(), value, abs(offset + f32(i)) <= Vec(reach(gaussian)));
    value *= ratio;
    ratio *= bend;
  }
  return result;
}

// Clamped as integers, since a position that is not finite can give anything.
fn first_cell(gaussian: Gaussian) -> IVec {
  return clamp(IVec(ceil(gaussian.centre - reach(gaussian))), IVec(), args::grid::cells() - 1);
}

fn last_cell(gaussian: Gaussian) -> IVec {
  return clamp(IVec(floor(gaussian.centre + reach(gaussian))), first_cell(gaussian), args::grid::cells() - 1);
}

fn first_tile(particle: u32) -> IVec { return first_cell(of_particle(particle)) >> UVec(2u); }
fn last_tile(particle: u32) -> IVec { return last_cell(of_particle(particle)) >> UVec(2u); }
