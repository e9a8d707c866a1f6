// See nodes/ghost/operator.ts.
import package::lib::space::{DIM, in_cube, IVec, Vec};

const WIDTH = 3 + args::DEGREE;

fn gradient(node: IVec) {
  @if(only) if args::only() == 0.0 { return; }
  let window = args::columns_window(node - 1);
  @if(!alike) let pressures = args::pressure_window(node - 1);
  var sum = Vec();
  @unroll for (var n = 0; n < (3 + args::DEGREE) * (3 + args::DEGREE) * (1 + (DIM - 2) * (2 + args::DEGREE)); n++) {
    let offset = WIDTH - 1 - in_cube(n, WIDTH);
    let row = args::columns_row_in(window, offset);
    @if(alike) let pressure = args::pressure_of(row);
    @if(!alike) let pressure = args::pressure_in(pressures, offset);
    @unroll for (var axis = 0; axis < DIM; axis++) { sum[axis] += pressure * args::columns_of_at(row, DIM * n + axis); }
  }
  args::set_result(sum);
}

fn transposed(site: IVec) {
  @if(only) if args::only() == 0.0 { return; }
  let window = args::velocity_window(site - 1 - args::DEGREE);
  let column = args::column();
  var sum = 0.0;
  @unroll for (var n = 0; n < (3 + args::DEGREE) * (3 + args::DEGREE) * (1 + (DIM - 2) * (2 + args::DEGREE)); n++) {
    let velocity = args::velocity_in(window, in_cube(n, WIDTH));
    @unroll for (var axis = 0; axis < DIM; axis++) { sum += column[DIM * n + axis] * velocity[axis]; }
  }
  args::set_result(sum);
}

fn diagonal(site: IVec) {
  @if(only) if args::only() == 0.0 { return; }
  let window = args::inverse_mass_window(site - 1 - args::DEGREE);
  let column = args::column();
  var sum = 0.0;
  @unroll for (var n = 0; n < (3 + args::DEGREE) * (3 + args::DEGREE) * (1 + (DIM - 2) * (2 + args::DEGREE)); n++) {
    let inverse_mass = args::inverse_mass_in(window, in_cube(n, WIDTH));
    @unroll for (var axis = 0; axis < DIM; axis++) { sum += (column[DIM * n + axis] * inverse_mass) * column[DIM * n + axis]; }
  }
  args::set_result(sum);
}
