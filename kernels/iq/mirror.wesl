// The domain's walls run midway between two layers of centres, so no liquid crosses one if the outer layer's normal velocity
// is minus the inner's. The outer one is then no unknown, and the wall needs no pressure. That pressure would have
// checkerboard modes of its own, which make a solve three times as long.
import package::iq::element::Column;
import package::lib::space::{along, corner, DIM, IVec, Vec};

// For each axis, the step from a centre to its image if it lies beyond a wall.
fn inwards(centre: IVec) -> IVec {
  var result: IVec;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    result[axis] = i32(args::domain::is_closed(axis, false) & (centre[axis] == -1))
      - i32(args::domain::is_closed(axis, true) & (centre[axis] == args::domain::cells()[axis]));
  }
  return result;
}

// A box's column, over the velocities that remain.
fn folded(box: IVec, column: Column) -> Column {
  var result = column;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let is_outer = inwards(box - 1 + corner(k)) != IVec();
    @unroll for (var axis = 0; axis < DIM; axis++) {
      result[DIM * k + axis] *= f32(!is_outer[axis]);
      result[DIM * (k ^ (1 << u32(axis))) + axis] -= f32(is_outer[axis]) * column[DIM * k + axis];
    }
  }
  return result;
}

// Each remaining velocity takes its image's mass, and their momentum along its own direction.
fn fold(centre: IVec) {
  let mass = args::mass(centre);
  if mass == 0.0 { return; }
  var masses = Vec(mass);
  var momentum = mass * args::velocity(centre);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var side = 0; side < 2; side++) {
      let image = centre + (2 * side - 1) * along(axis);
      if inwards(image)[axis] != 0 {
        masses[axis] += args::mass(image);
        momentum[axis] -= args::mass(image) * args::velocity_at(image, axis);
      }
    }
  }
  let weight = select(1.0 / masses, Vec(), inwards(centre) != IVec());
  args::set_inverse_mass(weight);
  args::set_result(weight * momentum);
}

fn unfold(centre: IVec) {
  var velocity = args::velocity(centre);
  let step = inwards(centre);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if step[axis] != 0 { velocity[axis] = -args::velocity_at(centre + step[axis] * along(axis), axis); }
  }
  args::set_result(velocity);
}
