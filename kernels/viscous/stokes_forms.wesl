// The two forms in which Stokes flow is solved: with its stresses eliminated, or with its velocity eliminated.

import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{along, DIM, IVec, Vec};

fn compress(site: IVec) {
  if args::wet() > 0.0 { args::set_result(-args::strain::divergence(site)); }
}

fn rates(site: IVec) {
  var normal = Vec();
  var shear = vec3f();
  @unroll for (var a = 0; a < DIM; a++) { normal[a] = args::strain::stretch(site, a); }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) { shear[e] = args::strain::shear_rate(site, first_axis(e), second_axis(e)); }
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
}

fn yielding(site: IVec, axis: i32) -> f32 {
  let resistance = args::resistance_at(site, axis);
  return select(0.0, 1.0 / resistance, resistance > 0.0);
}

// The diagonal of E R^-1 E^T, for a resistance R on faces.
fn compliances(site: IVec) {
  var normal = Vec();
  var shear = vec3f();
  @unroll for (var a = 0; a < DIM; a++) { normal[a] = yielding(site, a) + yielding(site + along(a), a); }
  @unroll for (var e = 0; e < 2 * DIM - 3; e++) {
    let a = first_axis(e);
    let b = second_axis(e);
    shear[e] = yielding(site, a) + yielding(site - along(b), a) + yielding(site, b) + yielding(site - along(a), b);
  }
  args::set_normal(normal);
  args::set_shear(as_edges(shear));
  if args::wet() > 0.0 { args::set_pressure(dot(normal, Vec(1.0))); }
}
