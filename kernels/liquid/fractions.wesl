// The share of each face that solids leave open, from the solid's distance at the face's corners.

import package::lib::shares::share_inside;
import package::lib::space::{along, DIM, in_cube, IVec, Vec};

// A sliver carries no flow worth its bad conditioning.
const LEAST_OPEN = 0.01;

fn open_triangle(a: f32, b: f32, c: f32) -> f32 {
  let low = min(a, min(b, c));
  let high = max(a, max(b, c));
  let middle = max(min(a, b), min(max(a, b), c));
  if high <= 0.0 { return 0.0; }
  if low > 0.0 { return 1.0; }
  if middle <= 0.0 { return high / (high - low) * high / (high - middle); }
  return 1.0 - low / (low - high) * low / (low - middle);
}

@if(corners)
fn open_share(site: IVec, axis: i32) -> f32 {
  let u = along((axis + 1) % DIM);
  let a = args::corners(site);
  let b = args::corners(site + u);
  @if(!DIM3) return share_inside(-a, -b);
  @if(DIM3) {
    let v = along((axis + 2) % DIM);
    let c = args::corners(site + u + v);
    let d = args::corners(site + v);
    let centre = 0.25 * (a + b + c + d);
    return 0.25 * (open_triangle(a, b, centre) + open_triangle(b, c, centre) + open_triangle(c, d, centre) + open_triangle(d, a, centre));
  }
}

@if(centres)
fn open_share(site: IVec, axis: i32) -> f32 { return f32(min(args::centres(site), args::centres(site - along(axis))) > 0.0); }

@if(!solid)
fn open_share(site: IVec, axis: i32) -> f32 { return 1.0; }

// The first and last faces of a periodic axis are one, which a solid at either end closes.
fn more_closed_image(site: IVec, axis: i32) -> IVec {
  let period = args::domain::cells()[axis];
  if !args::domain::is_periodic(axis) || (site[axis] != 0 && site[axis] != period) { return site; }
  let first = site - site * along(axis);
  let last = first + period * along(axis);
  return select(first, last, open_share(last, axis) < open_share(first, axis));
}

fn main(site: IVec) {
  var open = Vec();
  var velocity = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    if !args::domain::has_face(site, axis) || args::domain::is_wall(site, axis) { continue; }
    let face = more_closed_image(site, axis);
    let share = open_share(face, axis);
    let direction = Vec(along(axis));
    open += direction * select(share, 0.0, share < LEAST_OPEN);
    @if(solid) if share < 1.0 { velocity += direction * args::solid::velocity(args::domain::face_centre(face, axis)); }
  }
  args::set_open(open);
  args::set_velocity(velocity);
}

// A cell with open corners on both sides of a solid is a leak that no fraction can see. Each site tries the edges and
// diagonals to the later half of its neighbours.
fn find_thin_walls(site: IVec) {
  const AROUND = 9 + 18 * (DIM - 2);
  let dx = args::domain::dx();
  let here = args::corners(site);
  if here <= 0.0 || here > 2.0 * dx { return; }
  let start = args::domain::world_from_cell(Vec(site));
  let outwards = args::solid::normal(start, 0.05 * dx);
  for (var k = AROUND / 2 + 1; k < AROUND; k++) {
    let step = in_cube(k, 3) - 1;
    let there = args::corners(site + step);
    if there <= 0.0 || here + there > -1.2 * dx * dot(outwards, Vec(step)) || !args::corners_contains(site + step) { continue; }
    // The two faces must be near parallel; a corner that clips the cell is no wall.
    if dot(outwards, args::solid::normal(start + dx * Vec(step), 0.05 * dx)) < -0.9 {
      args::reduce_leaks(1u);
      return;
    }
  }
}

// On closed faces, replaces the velocity through the solid's surface by the solid's own, and keeps the slip.
// Beside a loose cell, only a velocity into the solid is replaced.
fn constrain(site: IVec) {
  var result = args::given();
  let open = args::open();
  for (var axis = 0; axis < DIM; axis++) {
    if open[axis] > 0.0 || !args::domain::has_face(site, axis) { continue; }
    let direction = Vec(along(axis));
    if args::domain::is_wall(site, axis) {
      @if(loose) if (result[axis] > 0.0) == (site[axis] == 0) && args::loose(site) != 0u { continue; }
      result -= direction * result;
      continue;
    }
    @if(solid) {
      let centre = args::domain::face_centre(site, axis);
      if args::corners(site) < -3.0 * args::domain::dx() { continue; }
      let normal = args::solid::normal(centre, 0.5 * args::domain::dx());
      let leaving = dot(normal, args::flow::at(centre) - args::solid::velocity(centre));
      @if(loose) {
        let outside = centre + normal * (0.5 * args::domain::dx() - args::solid::distance_to(centre));
        if leaving > 0.0 && args::loose(args::domain::cell_at(outside)) != 0u { continue; }
      }
      result -= direction * normal * leaving;
    }
  }
  args::set_velocity(result);
}
