// The body of Ram 2015, chapter 5: ψ = μ/2 (c tr S - d) - μ ln J + λ/2 (J - 1)², where c = (J² / det S)^(1/d).
// S relaxes within the step, so the stress and its derivative are those of the strain at the step's end.
import package::lib::space::{DIM, Mat, Vec, largest};
import package::lib::matrix::{cofactor_matrix, compound, contract, determinant_less_one, deviator, diagonal, expm1, identity, log1p, log1p_shortfall, norm, symmetric, trace};
import package::lib::definite::{Factors, factored, inverted, is_definite, log_determinant, trace_less_log_determinant};
import package::materials::dense::{Answers, Dense, from_answers, unit};
import package::materials::linearised::INFEASIBLE;

// Single precision cannot tell an eigenvalue of S from zero below this share of the largest.
const THINNEST = 1e-5;
const LONGEST = 1e6;

@if(flows) fn pulls() -> vec2f { return args::flows::pulls(args::strain()); }
@if(!flows) fn pulls() -> vec2f { return vec2f(); }

fn conformation() -> Mat { return identity() + args::strain(); }

// S' - I
@if(!stepped) fn trial_strain(step: Mat) -> Mat { return args::strain(); }
@if(stepped && linear) fn trial_strain(step: Mat) -> Mat {
  let pull = pulls();
  return args::strain() + (2.0 * symmetric(step * conformation()) + diagonal(Vec(pull.y)) - pull.x * args::strain());
}
@if(stepped && !linear) fn trial_strain(step: Mat) -> Mat {
  let pull = pulls();
  let moved = step * conformation();
  let carried = args::strain() + symmetric(2.0 * moved + moved * transpose(step));
  let keep = 1.0 / (1.0 + pull.x);
  // The rounding of 1 + a would be much of a slow relaxation.
  let slow = f32(pull.x < 0.01);
  return (slow + (1.0 - slow) * keep) * carried - (slow * pull.x * keep) * carried + diagonal(Vec(keep * pull.y));
}

// J' - 1
@if(stepped) fn trial_dilation(step: Mat) -> f32 { return compound(determinant_less_one(step), args::dilation()); }
@if(!stepped) fn trial_dilation(step: Mat) -> f32 { return args::dilation(); }

struct Trial {
  strain: Mat,
  factors: Factors,
  dilation: f32,
  // c - 1
  rescale: f32,
}

fn trial(step: Mat) -> Trial {
  let strain = trial_strain(step);
  let factors = factored(strain);
  let dilation = trial_dilation(step);
  return Trial(strain, factors, dilation, expm1((2.0 * log1p(dilation) - log_determinant(factors)) / f32(DIM)));
}

fn energy(step: Mat) -> f32 {
  let at = trial(step);
  // c tr S - d - 2 ln J, in terms of second order.
  let shape = f32(DIM) * log1p_shortfall(at.rescale) + at.rescale * trace(at.strain) + trace_less_log_determinant(at.factors);
  let stored = 0.5 * (args::mu() * shape + args::lambda() * at.dilation * at.dilation);
  return select(INFEASIBLE, stored, is_definite(at.factors) && at.dilation > -1.0);
}

// The mean Kirchhoff stress.
fn tension(at: Trial) -> f32 {
  return args::mu() * compound(at.rescale, trace(at.strain) / f32(DIM)) + args::lambda() * (1.0 + at.dilation) * at.dilation;
}

fn shear_stress(at: Trial) -> Mat { return args::mu() * (1.0 + at.rescale) * deviator(at.strain); }

// Q⁻ᵀ, finite for any Q = I + step.
fn inverse_transpose(step: Mat) -> Mat {
  return cofactor_matrix(identity() + step) * (1.0 / max(1.0 + determinant_less_one(step), 1e-4));
}

// A change dG of the step changes S' by 2 sym(dG leverᵀ).
@if(linear) fn lever(step: Mat) -> Mat { return conformation(); }
@if(!linear) fn lever(step: Mat) -> Mat { return (conformation() + step * conformation()) * (1.0 / (1.0 + pulls().x)); }

@if(!stepped) fn stress(step: Mat) -> Mat {
  let at = trial(step);
  return shear_stress(at) + diagonal(Vec(tension(at)));
}
@if(stepped) fn stress(step: Mat) -> Mat {
  let at = trial(step);
  return tension(at) * inverse_transpose(step) + inverted(at.factors) * shear_stress(at) * lever(step);
}

fn dense_tangent(step: Mat) -> Dense {
  let at = trial(step);
  let inverse = inverted(at.factors);
  let cofactor = inverse_transpose(step);
  let arm = lever(step);
  let slope = inverse * shear_stress(at);
  let stiffness = args::mu() * (1.0 + at.rescale);
  let mean = 1.0 + trace(at.strain) / f32(DIM);
  let bulk = args::lambda() * (1.0 + 2.0 * at.dilation) * (1.0 + at.dilation);
  var answers: Answers;
  for (var k = 0; k < DIM * DIM; k++) {
    let change = unit(k);
    let strain = 2.0 * symmetric(change * transpose(arm));
    let swell = contract(cofactor, change);
    let rescale = (2.0 * swell - contract(inverse, strain)) / f32(DIM);
    let rise = trace(strain) / f32(DIM);
    let steeper = rescale * slope + stiffness * (mean * inverse * strain * inverse - rise * inverse);
    var answer = (stiffness * (mean * rescale + rise) + bulk * swell) * cofactor + steeper * arm;
    answer -= tension(at) * cofactor * transpose(change) * cofactor;
    @if(!linear) answer += slope * change * conformation() * (1.0 / (1.0 + pulls().x));
    answers[k] = answer;
  }
  return from_answers(answers);
}

fn moduli() -> vec2f { return vec2f(args::mu() / (1.0 + pulls().x), args::lambda()); }

fn volume_ratio() -> f32 { return 1.0 + args::dilation(); }

fn strained_modulus() -> f32 {
  let longest = (1.0 + trial(Mat()).rescale) * (1.0 + norm(args::strain()));
  return args::mu() * (1.0 + longest) + args::lambda() * volume_ratio() * volume_ratio();
}

@if(linear) fn next_conformation(step: Mat) -> Mat { return trial_strain(step); }
@if(!linear) fn next_conformation(step: Mat) -> Mat {
  let strain = trial_strain(step);
  let size = f32(DIM) + trace(strain);
  let least = THINNEST * max(size, 1.0);
  if size <= LONGEST && 1.0 - largest(-factored(strain).pivots) >= least { return strain; }
  let shrink = min(LONGEST / max(size, 1.0), 1.0);
  return shrink * strain + diagonal(Vec(shrink * (1.0 + least) - 1.0));
}

fn next_dilation(step: Mat) -> f32 { return clamp(trial_dilation(step), -0.999, LONGEST); }
