// Each body's net flow into the fluid, summed over the cells that its surface cuts. The sums are in fixed point, so
// their order cannot show.
import package::lib::sides::{face_on, sign_of};
import package::lib::space::{along, DIM, IVec, Vec};

const FLOW = 0u;
const AREA = 1u;
const AT_EDGE = 2u;
const UNIT = 8192.0;

fn row(part: u32) -> u32 { return 3u * u32(args::label() - 1.0) + part; }

fn opening(face: IVec, axis: i32) -> f32 { return select(args::open_at(face, axis), 1.0, args::domain::is_wall(face, axis)); }

// The area of a body's surface in a cell, times its normal, in cell faces.
fn surface_in(cell: IVec) -> Vec {
  var across = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) { across[axis] = opening(cell + along(axis), axis) - opening(cell, axis); }
  return across;
}

fn is_near() -> bool { return (args::label() != 0.0) & (args::phi() < 0.5 * sqrt(f32(DIM)) * args::domain::dx()); }

fn sum(cell: IVec) {
  if !is_near() { return; }
  let surface = surface_in(cell);
  if all(surface == Vec()) { return; }
  args::sums_add(row(FLOW), bitcast<u32>(i32(round(UNIT * dot(surface, args::speed()) / args::fastest()))));
  args::sums_add(row(AREA), u32(round(UNIT * length(surface))));
  var is_leaving = false;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    is_leaving |= ((cell[axis] == 0) & args::domain::is_open(axis, false)) | ((cell[axis] == args::domain::cells()[axis] - 1) & args::domain::is_open(axis, true));
  }
  if is_leaving { args::sums_add(row(AT_EDGE), 1u); }
}

fn spread(cell: IVec) {
  var outflow = 0.0;
  if is_near() {
    // Pressure Assemble counts the swelling of the cell's solid part too, which a sliver of fluid could not let out.
    @unroll for (var side = 0; side < 2 * DIM; side++) {
      let face = face_on(cell, side);
      outflow += sign_of(side) * (1.0 - args::open_at(face, side / 2)) * args::solid_at(face, side / 2);
    }
    let surface = surface_in(cell);
    outflow += dot(surface, args::speed());
    // A body that is half out of an open side does give room to the fluid, and has next to none to push.
    let share = f32(args::sums(row(AT_EDGE)) == 0u) * length(surface) / max(f32(args::sums(row(AREA))), 1.0);
    outflow -= share * f32(bitcast<i32>(args::sums(row(FLOW)))) * args::fastest();
  }
  var divergence = outflow / args::domain::dx();
  @if(given) divergence += args::given(cell);
  args::set_divergence(divergence);
}
