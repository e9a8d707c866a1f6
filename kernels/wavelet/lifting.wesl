// One level of the wavelet transform along an axis: CDF 4.6 on nodes and CDF 3.7 in cells (Cohen, Daubechies and
// Feauveau 1992). Each is a pair of short spline filters and one lifting step, so both share this code.
// A thread slides a window along a stretch of one line, and so loads each value once.
//
// A line of n cells keeps the m details of a level in slots m to 2 m - 1, and its coarsest values in slots 0 and n.

import package::lib::space::{DIM, IVec, Vec};

fn tap(node: f32, cell: f32) -> Vec { return args::line::by_staggering(node, cell); }

// The values of a line of `count` cells, at any index.
fn fetch(line: IVec, index: i32, count: i32) -> Vec {
  let node = args::line::node_image(index, count);
  let cell = args::line::cell_image(index, count);
  var result = Vec();
  @unroll for (var component = 0; component < args::COMPONENTS; component++) {
    let on_nodes = args::line::on_nodes()[component] != 0.0;
    let site = args::line::site(line, select(cell.index, node.index, on_nodes));
    result[component] = select(cell.sign, node.sign, on_nodes) * args::values_at(site, component);
  }
  return result;
}

@if(scalar) fn stored(value: Vec) -> f32 { return value.x; }
@if(!scalar) fn stored(value: Vec) -> Vec { return value; }

// What the details k - 3 to k + 3 add to coarse value k.
fn lift(d: array<Vec, 7>) -> Vec {
  return tap(35.0 / 512.0, -35.0 / 2048.0) * d[0] + tap(-265.0 / 512.0, 300.0 / 2048.0) * d[1]
    + tap(998.0 / 512.0, -1263.0 / 2048.0) * d[2] + tap(998.0 / 512.0, 0.0) * d[3]
    + tap(-265.0 / 512.0, 1263.0 / 2048.0) * d[4] + tap(35.0 / 512.0, -300.0 / 2048.0) * d[5]
    + tap(0.0, 35.0 / 2048.0) * d[6];
}

fn pushed(d: array<Vec, 7>, latest: Vec) -> array<Vec, 7> { return array(d[1], d[2], d[3], d[4], d[5], d[6], latest); }

// The thread's pairs of cells. The last stretch has one more, for the line's last node.
fn stretch(thread: IVec) -> vec2i {
  let first = args::line::index_of(thread) * args::run();
  return vec2i(first, first + args::run() + i32(first + args::run() == args::pairs()));
}

fn analyse(thread: IVec) {
  let range = stretch(thread);
  let pairs = args::pairs();
  var x = array<Vec, 5>();
  var details = array<Vec, 7>();
  var trends = array<Vec, 4>();
  // The windows take 8 passes to fill. The details run 3 ahead of k.
  for (var k = range.x - 8; k < range.y; k++) {
    x = array(x[2], x[3], x[4], fetch(thread, 2 * k + 8, 2 * pairs), fetch(thread, 2 * k + 9, 2 * pairs));
    details = pushed(details, tap(0.0625, -0.125) * x[0] + tap(-0.25, 0.375) * x[1] + tap(0.375, -0.375) * x[2] + tap(-0.25, 0.125) * x[3] + tap(0.0625, 0.0) * x[4]);
    trends = array(trends[1], trends[2], trends[3], tap(-0.5, -0.25) * x[0] + tap(2.0, 0.75) * x[1] + tap(-0.5, 0.75) * x[2] + tap(0.0, -0.25) * x[3]);
    if k >= range.x {
      args::store_coarse(args::line::site(thread, k), stored(trends[0] + lift(details)));
      if k < pairs { args::store_coefficients(args::line::site(thread, pairs + k), stored(details[3])); }
    }
  }
}

fn synthesise(thread: IVec) {
  let range = stretch(thread);
  let pairs = args::pairs();
  var details = array<Vec, 7>();
  var trends = array<Vec, 3>();
  // The trends run 1 ahead of k, and the details 4.
  for (var k = range.x - 8; k < range.y; k++) {
    let image = args::line::detail_image(k + 4, pairs);
    details = pushed(details, image.sign * Vec(args::coefficients(args::line::site(thread, pairs + image.index))));
    trends = array(trends[1], trends[2], fetch(thread, k + 1, pairs) - lift(details));
    if k >= range.x {
      let even = tap(0.125, 0.25) * trends[0] + 0.75 * trends[1] + tap(0.125, 0.0) * trends[2] + tap(1.0, -0.5) * details[1] + tap(1.0, 1.5) * details[2];
      let odd = tap(0.5, 0.75) * trends[1] + tap(0.5, 0.25) * trends[2] + tap(4.0, -1.5) * details[2] + tap(0.0, 0.5) * details[3];
      args::store_fine(args::line::site(thread, 2 * k), stored(even * tap(1.0, f32(k < pairs))));
      if k < pairs { args::store_fine(args::line::site(thread, 2 * k + 1), stored(odd)); }
    }
  }
}

fn is_open(sign: f32) -> bool { return sign > 0.0 && !args::line::is_periodic(); }

// One cell is left. With an open side, slot 0 takes half the rise between its nodes, whose derivative is the cell's
// value; with two, slot n takes their mean. Otherwise slot 0 takes the constant, if there is one.
fn store_coarsest(line: IVec) {
  let low = fetch(line, 0, 1);
  let high = fetch(line, 1, 1);
  let both_open = is_open(args::line::low_sign()) && is_open(args::line::high_sign());
  let is_rise = tap(f32(!args::line::is_periodic()), 0.0) != Vec();
  args::store_coefficients(args::line::site(line, 0), stored(select(low, 0.5 * (high - low), is_rise)));
  args::store_coefficients(args::line::site(line, args::cells()), stored(tap(0.5 * f32(both_open), 0.0) * (high + low)));
}

fn load_coarsest(line: IVec) {
  let first = Vec(args::coefficients(args::line::site(line, 0)));
  let signs = vec2f(args::line::low_sign(), args::line::high_sign());
  // Beside a wall, the mean is whatever puts zero on the wall.
  let mean = select(0.5 * (signs.y - signs.x) * first, Vec(args::coefficients(args::line::site(line, args::cells()))), all(signs > vec2f()));
  let is_rise = tap(f32(!args::line::is_periodic()), 0.0) != Vec();
  args::store_fine(args::line::site(line, 0), stored(select(first, mean - first, is_rise)));
  args::store_fine(args::line::site(line, 1), stored(args::line::on_nodes() * select(first, mean + first, is_rise)));
}
