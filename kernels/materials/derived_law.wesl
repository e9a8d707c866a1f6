// A solid's law from a user's energy. `code` has `density(e)`, and its derivatives along directions: `slope` and `curvature`.
import package::lib::finite::is_finite;
import package::lib::space::{along, DIM, from_3d, Mat, Vec};
import package::materials::linearised::{INFEASIBLE, is_inverted};

// Where an energy forbids inversion, an inverted state takes the derivatives of this e, which push it back.
const CRUSHED = -0.9;
// Rest is often a kink, of a length or between branches. Its curvature is taken a hair to the side of compression.
const ASIDE = vec3f(-1e-6, -2e-6, -4e-6);

fn finite_or_zero(value: f32, e: Vec) -> f32 {
  if is_finite(value) { return value; }
  // A state that has already blown up is no fault of the energy's.
  if is_finite(dot(e, e)) { args::not_finite(); }
  return 0.0;
}

fn energy(e: Vec) -> f32 {
  @if(needs_volume) if is_inverted(e) { return INFEASIBLE; }
  args::code::load();
  let density = args::code::density(e);
  return select(INFEASIBLE, min(density, INFEASIBLE), is_finite(density));
}

fn allowed(e: Vec) -> Vec {
  if is_inverted(e) && energy(e) >= INFEASIBLE { return max(e, Vec(CRUSHED)); }
  return e;
}

fn gradient(e: Vec) -> Vec {
  let at = allowed(e);
  args::code::load();
  var result: Vec;
  @unroll for (var i = 0; i < DIM; i++) { result[i] = finite_or_zero(args::code::slope(at, Vec(along(i))), e); }
  return result;
}

fn hessian(e: Vec) -> Mat {
  let at = allowed(e + from_3d(ASIDE));
  args::code::load();
  var result: Mat;
  @unroll for (var i = 0; i < DIM; i++) {
    @unroll for (var j = 0; j < i + 1; j++) {
      result[i][j] = finite_or_zero(args::code::curvature(at, Vec(along(i)), Vec(along(j))), e);
      result[j][i] = result[i][j];
    }
  }
  if all(e == Vec()) && result[0][0] < 0.0 { args::unstable(); }
  return result;
}
