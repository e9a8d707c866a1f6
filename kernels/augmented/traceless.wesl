// The shear part of a body that keeps its own strain, for respond.wesl. Its stiffness is taken as that at rest, since
// the body's own cannot be parted from a far greater pressure in single precision.
import package::lib::space::{DIM, Mat};
import package::lib::matrix::{deviator, symmetric};
import package::materials::dense::{Answers, Dense, from_answers, unit};

fn stress(step: Mat) -> Mat { return deviator(args::body::stress(step)); }

fn moduli() -> vec2f { return args::body::moduli().x * vec2f(1.0, -2.0 / f32(DIM)); }

fn dense_tangent(step: Mat) -> Dense {
  var answers: Answers;
  @unroll for (var k = 0; k < DIM * DIM; k++) { answers[k] = 2.0 * moduli().x * deviator(symmetric(unit(k))); }
  return from_answers(answers);
}
