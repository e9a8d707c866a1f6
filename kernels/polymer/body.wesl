// The polymer as a branch: the Kirchhoff stress J G s, with J as its `host` has it.
// Its flow has no potential. So over a step it answers with the stress that it would keep at rest, plus the convex part
// of its response to the step, which acts as the viscosity G λb dt / (λb + dt).
import package::lib::space::{DIM, Mat, Vec};
import package::lib::matrix::{contract, diagonal, identity, norm, symmetric};
import package::lib::definite::{factored, trace_less_log_determinant};
import package::materials::dense::{Answers, Dense, from_answers, unit};

fn volume_ratio() -> f32 { return max(args::host::volume_ratio(), 0.0); }

fn modulus() -> f32 { return args::modulus() * volume_ratio(); }

@if(dt) fn share_kept() -> f32 { return args::orientation_time() / (args::orientation_time() + args::dt()); }
@if(!dt) fn share_kept() -> f32 { return 1.0; }

fn response(step: Mat) -> Mat {
  let s = args::strain();
  let taut = s + diagonal(Vec(min(norm(s), 1.0)));
  return share_kept() * (2.0 * symmetric(step) + step * taut);
}

@if(!stepped) fn energy(step: Mat) -> f32 { return 0.5 * modulus() * trace_less_log_determinant(factored(args::strain())); }
// The constant completes the square: XPBD takes the energy's root, and would drop a recoil that made it negative.
@if(stepped) fn energy(step: Mat) -> f32 {
  let kept = args::flow::relaxed(args::strain(), args::dt());
  return modulus() * (contract(kept + 0.5 * response(step), step) + 0.25 * contract(kept, kept) / share_kept());
}

@if(!stepped) fn stress(step: Mat) -> Mat { return modulus() * args::strain(); }
@if(stepped) fn stress(step: Mat) -> Mat { return modulus() * (args::flow::relaxed(args::strain(), args::dt()) + response(step)); }

fn dense_tangent(step: Mat) -> Dense {
  var answers: Answers;
  @unroll for (var k = 0; k < DIM * DIM; k++) { answers[k] = modulus() * response(unit(k)); }
  return from_answers(answers);
}

fn moduli() -> vec2f { return vec2f(modulus() * share_kept(), 0.0); }

// 2 G A². Sound that crosses 0.4 cells at the added speed keeps a step under the time of the quickest relaxation.
fn strained_modulus() -> f32 {
  var sum = 2.0 * modulus() * (1.0 + args::flow::mean_of(args::strain()));
  @if(dx) {
    let speed = 0.4 * args::dx() * args::flow::fastest_rate(args::strain());
    // A mesh's vertex has no volume.
    sum += select(0.0, speed * speed * args::mass() / args::volume(), args::volume() > 0.0);
  }
  return sum;
}

fn next_conformation(step: Mat) -> Mat {
  let moved = step * (identity() + args::strain());
  let carried = args::strain() + symmetric(2.0 * moved + moved * transpose(step));
  return args::flow::admitted(args::flow::relaxed(carried, args::dt()));
}

fn rate_conformation(gradient: Mat) -> Mat { return args::flow::rate(args::strain(), gradient); }

fn admitted_conformation() -> Mat { return args::flow::admitted(args::strain()); }
