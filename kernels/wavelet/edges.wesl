// Between a potential on edges and a velocity on faces.

import package::lib::random::random3;
import package::lib::space::{along, DIM, IVec, Vec};

fn curl(site: IVec) {
  var result = Vec();
  @if(!DIM3) result = Vec(args::q(site + along(1)) - args::q(site), args::q(site) - args::q(site + along(0)));
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @if(DIM3) {
      const b = (axis + 1) % 3;
      const c = (axis + 2) % 3;
      result[axis] = (args::q_at(site + along(b), c) - args::q_at(site, c)) - (args::q_at(site + along(c), b) - args::q_at(site, b));
    }
    if !args::domain::has_face(site, axis) { result[axis] = 0.0; }
  }
  args::set_velocity(result / args::domain::dx());
}

// The flow through the first side, summed along it. In 2D that is the left side, summed upwards; in 3D the back, along x.
fn sweep_side(line: IVec) {
  const ALONG = 3 - DIM;
  const NORMAL = 2 * (DIM - 2);
  var site = line;
  var sum = 0.0;
  for (; site[ALONG] <= args::domain::cells()[ALONG]; site[ALONG]++) {
    args::store_side(site, sum);
    sum += args::domain::dx() * args::velocity_at(site, NORMAL);
  }
}

// From that side across the box. In 3D the z component stays zero.
fn sweep_across(line: IVec) {
  const NORMAL = 2 * (DIM - 2);
  let cells = args::domain::cells();
  var site = line;
  @if(!DIM3) var q = args::side(line);
  @if(DIM3) var q = Vec(0.0, args::side(line), 0.0);
  for (; site[NORMAL] <= cells[NORMAL]; site[NORMAL]++) {
    let flux = args::domain::dx() * args::velocity(site);
    @if(!DIM3) {
      args::store_q(site, q);
      q -= flux.y;
    }
    @if(DIM3) {
      args::store_q(site, select(Vec(), q, site < cells));
      q += Vec(flux.y, -flux.x, 0.0);
    }
  }
}

// White noise, which is zero along walls and repeats across periodic sides.
fn noise(site: IVec) {
  let cell = package::lib::space::to_3d(Vec(args::domain::wrapped(site)));
  let key = vec3u(cell) + vec3u(0u, 0u, u32(args::seed()) << 16u);
  var q = (random3(key) - 0.5) * args::speed() * args::domain::dx();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if args::domain::is_wall(site, axis) { q *= vec3f(f32(axis == 0), f32(axis == 1), f32(axis == 2)); }
    if site[axis] == args::domain::cells()[axis] { q[axis] = 0.0; }
  }
  @if(DIM3) args::set_q(q);
  @if(!DIM3) args::set_q(q.z);
}
