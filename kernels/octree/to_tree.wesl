// From a velocity on the finest grid to the faces of one level.

import package::lib::space::{along, DIM, IVec, Vec};
import package::octree::levels::{across, CHILD_FACES, child_face, finer, width};

// Goldade: the mean of the children, weighted 1/4, 1/2, 1/4 along the normal.
fn restrict_level(site: IVec) {
  var sum = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    @unroll for (var k = 0; k < 1 << (DIM - 1); k++) {
      let child = child_face(site, a, k);
      sum[a] += 0.5 * args::below_at(child, a) + 0.25 * (args::below_at(child - along(a), a) + args::below_at(child + along(a), a));
    }
  }
  args::set_values(sum / f32(CHILD_FACES));
}

// Of the cubic through the points 0 to 3.
fn lagrange(k: i32, t: f32) -> f32 {
  var weight = 1.0;
  for (var other = 0; other < 4; other++) { weight *= select((t - f32(other)) / f32(k - other + i32(k == other)), 1.0, k == other); }
  return weight;
}

fn sample_centres(site: IVec) {
  let centre = (Vec(site) + 0.5) * width(args::level()) - 0.5;
  let first = max(min(IVec(floor(centre)) - 1, args::tree::cells(0) - 4), IVec());
  var sum = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    let corner = select(first, finer(site, args::level()), along(a) == IVec(1));
    let place = centre - Vec(first);
    for (var k = 0; k < CHILD_FACES * CHILD_FACES; k++) {
      var weight = lagrange(k & 3, place[(a + 1) % DIM]);
      @if(DIM3) weight *= lagrange(k >> 2u, place[(a + 2) % DIM]);
      sum[a] += weight * args::finest_at(corner + across(a, k & 3, k >> 2u), a);
    }
  }
  args::set_values(sum);
}

// Wang, in 2D: a tent along the normal, which on each side is as wide as the cell there. It is the transpose of `distribute`.
fn average_level(site: IVec) {
  let level = args::level();
  var mean = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    let reach = vec2i(1) << vec2u(clamp(args::tree::levels_about(level, site, a), vec2(level - 1), vec2(level)));
    for (var step = 1 - reach.x; step < reach.y; step++) {
      let weight = 1.0 - f32(abs(step)) / f32(select(reach.x, reach.y, step > 0));
      for (var k = 0; k < 1 << u32(level); k++) { mean[a] += weight * args::finest_at(finer(site, level) + step * along(a) + across(a, k, 0), a); }
    }
    mean[a] /= 0.5 * f32(reach.x + reach.y) * width(level);
  }
  args::set_values(mean);
}
