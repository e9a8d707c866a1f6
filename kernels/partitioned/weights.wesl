// W, from samples to coupled faces, and its transpose. `area` is the share of a coupled face that the walls leave, and
// zero on all other faces. `total` is the sum of a face's weights.
import package::lib::edges::face_offset;
import package::lib::space::{along, DIM, in_cube, IVec, Vec};

// The cubic spline, of an offset in cells.
fn weight(offset: Vec) -> f32 {
  let r = length(offset) / args::radius();
  let tail = max(1.0 - r, 0.0);
  return select(2.0 * tail * tail * tail, 1.0 + 6.0 * (r - 1.0) * r * r, r < 0.5);
}

fn centre_of(site: IVec, axis: i32) -> Vec { return Vec(site) + face_offset(axis); }

fn is_inside(cell: IVec) -> bool { return args::inside(cell) != 0u; }

// The sum of the weights, and of the weighted velocities along the axis.
fn sums_at(site: IVec, axis: i32) -> vec2f {
  var sums = vec2f();
  let centre = centre_of(site, axis);
  for (var k = 0; k < 5 + 20 * (DIM - 2); k++) {
    var row = site + in_cube(5 * k, 5) - 2;
    row.x = min(site.x, args::domain::cells().x - 1);
    let range = args::sorted::range_of_row(row, 2);
    for (var rank = range.x; rank < range.y; rank++) {
      let sample = args::sorted::particle(rank);
      let share = weight(args::domain::cell_from_world(args::position(sample)) - centre);
      sums.x += share;
      @if(velocities) sums.y += share * args::velocities_at(sample, axis);
    }
  }
  return sums;
}

fn classify(site: IVec) {
  var open = args::open();
  var wall_velocity = args::wall_velocity();
  var area = Vec();
  var total = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    let direction = Vec(along(axis));
    let left = dot(direction, open);
    let buried = i32(is_inside(site)) + i32(is_inside(site - along(axis)));
    if left == 0.0 || (buried == 0 && ((args::crossed() >> u32(axis)) & 1u) == 0u) { continue; }
    // The face is now closed, so the walls' share of its flux must be in their velocity.
    open *= 1.0 - direction;
    wall_velocity *= 1.0 - left * direction;
    if buried == 2 { continue; }
    let sum = sums_at(site, axis).x;
    area += direction * select(0.0, left, sum > 1e-12);
    total += direction * sum;
  }
  args::set_open(open);
  args::set_wall_velocity(wall_velocity);
  args::set_area(area);
  args::set_total(total);
}

fn interpolate(site: IVec) {
  var result = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    if args::area_at(axis) == 0.0 { continue; }
    let sums = sums_at(site, axis);
    result += Vec(along(axis)) * sums.y / sums.x;
  }
  args::set_result(result);
}

// The first of the 4 faces a side that a sample can reach.
fn first_face(point: Vec, axis: i32) -> IVec { return IVec(floor(clamp(point - centre_of(IVec(), axis), Vec(-8.0), Vec(1e6)))) - 1; }

fn is_coupled(site: IVec, axis: i32) -> bool {
  return all(site >= IVec()) && args::domain::has_face(site, axis) && args::area_at(site, axis) > 0.0;
}

fn spread(sample: u32) {
  let point = args::domain::cell_from_world(args::position());
  var result = Vec();
  for (var axis = 0; axis < DIM; axis++) {
    let first = first_face(point, axis);
    for (var k = 0; k < (1 << u32(2 * DIM)); k++) {
      let site = first + in_cube(k, 4);
      if !is_coupled(site, axis) { continue; }
      result += Vec(along(axis)) * weight(point - centre_of(site, axis)) / args::total_at(site, axis) * args::forces_at(site, axis);
    }
  }
  args::set_result(result);
}

// The mean jump across the faces nearby, taken along the sample's normal, times its area.
fn press(sample: u32) {
  let point = args::domain::cell_from_world(args::position());
  var sums = vec2f();
  for (var axis = 0; axis < DIM; axis++) {
    let facing = args::outward_at(axis);
    let first = first_face(point, axis);
    for (var k = 0; k < (1 << u32(2 * DIM)); k++) {
      let site = first + in_cube(k, 4);
      // A face with the solid on its outer side belongs to the far wall of a thin body.
      if !is_coupled(site, axis) || is_inside(site - along(axis) * i32(facing < 0.0)) { continue; }
      sums += weight(point - centre_of(site, axis)) * vec2f(facing * args::jumps_at(site, axis), abs(facing));
    }
  }
  args::set_result(args::outward() * sums.x / max(sums.y, 1e-30));
}
