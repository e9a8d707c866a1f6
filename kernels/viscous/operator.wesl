// The matrix M + E^T K E on faces, where E gives rates of strain. A face with no mass is no unknown, and holds zero.

import package::lib::edges::edge_between;
import package::lib::space::{along, DIM, IVec, Vec};

fn multiply(site: IVec) {
  let mass = args::mass();
  if all(mass == Vec()) { return; }
  args::set_result(select(Vec(), mass * args::x(site) - args::strain::force(site), mass > Vec()));
}

fn force(site: IVec) {
  let mass = args::mass();
  if any(mass > Vec()) { args::set_result(select(Vec(), args::strain::force(site), mass > Vec())); }
}

fn is_unknown(site: IVec, axis: i32) -> f32 { return f32(args::mass_at(site, axis) > 0.0); }

// `anchors` is the stiffness that ties each face to solids: what a uniform velocity would meet.
fn summarise(site: IVec) {
  let mass = args::mass(site);
  if all(mass == Vec()) { return; }
  var diagonal = mass;
  var row_sums = mass;
  var anchors = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    @unroll for (var high = 0; high < 2; high++) {
      let normal = args::normal_at(site - along(a) * (1 - high), a);
      let ahead = is_unknown(site + along(a) * (2 * high - 1), a);
      diagonal[a] += normal;
      row_sums[a] += normal * (1.0 + ahead);
      anchors[a] += normal * (1.0 - ahead);
      @unroll for (var turn = 1; turn < DIM; turn++) {
        const b = (a + turn) % DIM;
        let edge = site + along(b) * high;
        let shear = args::shear_at(edge, edge_between(a, b));
        let beside = is_unknown(site + along(b) * (2 * high - 1), a);
        diagonal[a] += shear;
        row_sums[a] += shear * (1.0 + beside + is_unknown(edge, b) + is_unknown(edge - along(a), b));
        anchors[a] += shear * (1.0 - beside);
      }
    }
  }
  args::set_diagonal(select(Vec(), diagonal, mass > Vec()));
  args::set_row_sums(select(Vec(), row_sums, mass > Vec()));
  args::set_anchors(select(Vec(), anchors, mass > Vec()));
}
