// One level of the wavelet transform. A thread slides a window along a stretch of a line, and so loads each value once.

import package::lib::space::IVec;
import package::wavelet::filters::of_family;

// The values of a line of `count` cells, at any index.
fn fetch(line: IVec, component: i32, index: i32, count: i32) -> f32 {
  let image = args::line::value_image(index, count, args::line::is_on_nodes(component));
  return image.sign * args::values_at(args::line::site(line, image.index), component);
}

// The thread's pairs of cells. The last stretch has one more, for the line's last node.
fn stretch(thread: IVec) -> vec2i {
  let first = args::line::index_of(thread) * args::run();
  return vec2i(first, select(first + args::run(), args::pairs() + 1, first + args::run() >= args::pairs()));
}

// Passes that only fill the windows.
const LEAD = 8;

fn analyse(thread: IVec) {
  let range = stretch(thread);
  let pairs = args::pairs();
  for (var component = 0; component < args::line::components(); component++) {
    let taps = of_family(args::line::is_on_nodes(component));
    var x = vec4f();
    var last = 0.0;
    var trends = vec4f();
    var low = vec4f();
    var high = vec3f();
    for (var k = range.x - LEAD; k < range.y; k++) {
      x = vec4f(x.zw, last, fetch(thread, component, 2 * k + 8, 2 * pairs));
      last = fetch(thread, component, 2 * k + 9, 2 * pairs);
      trends = vec4f(trends.yzw, dot(taps.trend, x));
      low = vec4f(low.yzw, high.x);
      high = vec3f(high.yz, dot(taps.detail, x) + taps.detail_end * last);
      if k >= range.x {
        args::store_coarse_at(args::line::site(thread, k), component, trends.x + dot(taps.lift_low, low) + dot(taps.lift_high, high));
        if k < pairs { args::store_coefficients_at(args::line::site(thread, pairs + k), component, low.w); }
      }
    }
  }
}

fn synthesise(thread: IVec) {
  let range = stretch(thread);
  let pairs = args::pairs();
  for (var component = 0; component < args::line::components(); component++) {
    let on_nodes = args::line::is_on_nodes(component);
    let taps = of_family(on_nodes);
    var trends = vec3f();
    // Details k - 2 to k + 1, and k + 2 to k + 4.
    var low = vec4f();
    var high = vec3f();
    for (var k = range.x - LEAD; k < range.y; k++) {
      let image = args::line::detail_image(k + 4, pairs);
      low = vec4f(low.yzw, high.x);
      high = vec3f(high.yz, image.sign * args::coefficients_at(args::line::site(thread, pairs + image.index), component));
      trends = vec3f(trends.yz, fetch(thread, component, k + 1, pairs) - dot(taps.lift_low, low) - dot(taps.lift_high, high));
      if k >= range.x {
        let even = dot(taps.even_trends, trends) + dot(taps.even_details, low.yz);
        args::store_fine_at(args::line::site(thread, 2 * k), component, select(0.0, even, on_nodes || k < pairs));
        if k < pairs { args::store_fine_at(args::line::site(thread, 2 * k + 1), component, dot(taps.odd_trends, trends.yz) + dot(taps.odd_details, low.zw)); }
      }
    }
  }
}
