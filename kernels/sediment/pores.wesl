import package::lib::space::{along, corner, DIM, IVec, product, Vec};
import package::sediment::kinds::FLUID;

fn is_fluid(cell: IVec) -> bool { return args::kinds_of(args::kinds_row(cell)) == FLUID; }

// Near air or a solid, nodes are rightly short of mass.
fn is_deep(cell: IVec) -> bool {
  var result = true;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      @unroll for (var reach = 1; reach < 3; reach++) {
        let other = cell + along(axis) * reach * (2 * high - 1);
        let is_walled = !args::domain::has_cell(other) & args::domain::is_closed(axis, high == 1);
        result &= is_walled | is_fluid(other);
      }
    }
  }
  return result;
}

fn main(cell: IVec) {
  if !is_fluid(cell) { return; }
  let window = args::mass_window(cell);
  let full = max(args::density() * args::domain::cell_volume(), 1e-30);
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let node = cell + corner(k);
    var room = product(select(Vec(1.0), Vec(0.5), (node == IVec()) | (node == args::domain::cells())));
    @if(delta) room *= 1.0 - args::delta_in(window, corner(k));
    sum += args::mass_in(window, corner(k)) / full - room;
  }
  args::set_divergence(args::rate() * clamp(sum / f32(1 << DIM), select(0.0, -0.5, is_deep(cell)), 0.5));
}
