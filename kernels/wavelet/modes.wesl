// Between a line's coarsest values and their Fourier modes, where an odd number of cells is left. See nodes/wavelet/modes.ts.

import package::lib::space::IVec;

fn slot_of(mode: i32) -> i32 { return select(mode, args::cells(), mode == args::count()); }

fn entry(component: i32, row: i32, column: i32) -> f32 {
  let size = args::count() + 1;
  return args::matrices(u32((i32(args::line::is_on_nodes(component)) * size + row) * size + column));
}

fn analyse(thread: IVec) {
  let mode = args::line::index_of(thread);
  for (var component = 0; component < args::line::components(); component++) {
    var sum = 0.0;
    for (var i = 0; i <= args::count(); i++) { sum += entry(component, mode, i) * args::values_at(args::line::site(thread, i), component); }
    args::store_coefficients_at(args::line::site(thread, slot_of(mode)), component, sum);
  }
}

fn synthesise(thread: IVec) {
  let i = args::line::index_of(thread);
  for (var component = 0; component < args::line::components(); component++) {
    var sum = 0.0;
    for (var mode = 0; mode <= args::count(); mode++) {
      sum += entry(component, i, mode) * args::coefficients_at(args::line::site(thread, slot_of(mode)), component);
    }
    args::store_fine_at(thread, component, sum);
  }
}
