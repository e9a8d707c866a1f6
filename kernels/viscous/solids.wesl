// Colliders and the domain's walls as one solid, in cell space. As a region, its inside is the space that they leave open.

import package::lib::bits::bit;
import package::lib::edges::face_offset;
import package::lib::space::{along, DIM, IVec, Vec};
import package::viscous::faces::{KNOWN, SLIPPERY};

const FAR = 1e3;
// A collider that lies against a side takes its place, and so can move it.
const TIE = 1e-3;

struct Wall { distance: f32, slips: bool }

fn nearest_wall(point: Vec) -> Wall {
  var wall = Wall(FAR, false);
  @unroll for (var side = 0; side < 2 * DIM; side++) {
    const axis = side / 2;
    const high = side % 2 == 1;
    let distance = select(point[axis], f32(args::domain::cells()[axis]) - point[axis], high);
    if !args::domain::is_open(axis, high) && distance < wall.distance {
      wall = Wall(distance, !args::domain::is_no_slip(axis, high));
    }
  }
  return wall;
}

fn to_collider(point: Vec) -> f32 {
  var distance = FAR;
  @if(collider) distance = args::collider::distance_to(args::domain::world_from_cell(point)) / args::domain::dx();
  return distance;
}

fn depth(point: Vec) -> f32 { return -min(nearest_wall(point).distance, to_collider(point)); }

// At each face: the distance to the nearest solid, that solid's velocity, and whether it is slippery.
fn sample(site: IVec) {
  var distances = Vec();
  var velocity = Vec();
  var traits = KNOWN;
  for (var axis = 0; axis < DIM; axis++) {
    let point = Vec(site) + face_offset(axis);
    let wall = nearest_wall(point);
    let distance = to_collider(point);
    var slips = wall.slips;
    @if(collider) if distance < min(wall.distance + TIE, 3.0) {
      let position = args::domain::world_from_cell(point);
      velocity += Vec(along(axis)) * args::collider::velocity(position);
      slips = false;
      @if(slippery) slips = args::slippery::distance_to(position) / args::domain::dx() < distance + TIE;
    }
    distances += Vec(along(axis)) * min(distance, wall.distance);
    traits |= bit(SLIPPERY + axis, slips);
  }
  args::set_distance(distances);
  args::set_velocity(velocity);
  args::set_traits(traits);
}
