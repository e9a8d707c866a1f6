// Samples of the walls and of a collider: the sites of a fine lattice that lie just behind their surface, moved onto it.
import package::lib::space::{DIM, IVec, nth_cell, Vec};

fn site_at(row: u32) -> Vec {
  let site = nth_cell(IVec(), args::sites(), row);
  return args::domain::world_from_cell(Vec()) + (Vec(site) - 0.5) * args::spacing();
}

// The step that brings a point back within the domain's sides, or only within its walls.
fn way_back(point: Vec, walls_only: bool) -> Vec {
  let low = args::domain::world_from_cell(Vec());
  let high = args::domain::world_from_cell(Vec(args::domain::cells()));
  var way = clamp(point, low, high) - point;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if walls_only & !args::domain::is_closed(axis, way[axis] < 0.0) { way[axis] = 0.0; }
  }
  return way;
}

fn flag(row: u32) {
  let point = site_at(row);
  var is_sample = any(way_back(point, true) != Vec());
  @if(solid) {
    let depth = -args::solid::distance_to(point);
    // A solid thinner than the spacing may hold no site, so the layer reaches to both sides.
    is_sample = select(abs(depth) < 0.6 * args::spacing(), is_sample, any(way_back(point, false) != Vec()));
  }
  args::set_flags(u32(is_sample));
}

fn place(sample: u32) {
  let point = site_at(args::row());
  let way = way_back(point, true);
  args::set_id(sample);
  args::set_body(-2.0);
  if any(way != Vec()) {
    args::set_position(point + way);
    args::set_area(way);
    return;
  }
  @if(solid) {
    let normal = args::solid::normal(point, 0.25 * args::spacing());
    let position = point - args::solid::distance_to(point) * normal;
    args::set_position(position);
    args::set_area(normal);
    args::set_velocity(args::solid::velocity(position));
  }
}
