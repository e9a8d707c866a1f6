// A fluid with a velocity on every node. Reads beyond the domain take the nearest node.

import package::lib::space::{along, corner, corner_weight, DIM, from_3d, IVec, product, to_3d, unit_or_zero, Vec};

// `point` is in cell space.
fn sampled(point: Vec) -> Vec {
  let inside = clamp(point, Vec(), Vec(args::domain::cells()));
  let first = floor(inside);
  var sum = Vec();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    sum += corner_weight(k, inside - first) * args::velocity(IVec(first) + corner(k));
  }
  return sum;
}

fn advect(site: IVec) {
  let span = args::dt() / args::domain::dx();
  let middle = Vec(site) - 0.5 * span * args::velocity(site);
  args::set_result(sampled(Vec(site) - span * sampled(middle)));
}

// One over the cells that a difference about a node spans. At a side it is one-sided.
fn per_span(site: IVec) -> Vec { return select(Vec(0.5), Vec(1.0), (site == IVec()) | (site == args::domain::cells())); }

// Times dx.
fn find_curl(site: IVec) {
  var curl = vec3f();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let slope = (args::velocity(site + along(axis)) - args::velocity(site - along(axis))) * per_span(site)[axis];
    curl += cross(to_3d(Vec(along(axis))), to_3d(slope));
  }
  args::set_curl(curl);
}

fn confine(site: IVec) {
  var uphill = per_span(site);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    uphill[axis] *= length(args::curl(site + along(axis))) - length(args::curl(site - along(axis)));
  }
  let push = from_3d(cross(to_3d(unit_or_zero(uphill)), args::curl(site)));
  args::set_result(args::result() + args::dt() * args::strength() * push);
}

fn weigh(site: IVec) {
  var room = product(0.5 / per_span(site));
  @if(delta) room *= 1.0 - args::delta(site);
  args::set_mass(room * args::density() * args::domain::cell_volume());
}
