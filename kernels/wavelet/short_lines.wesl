// All levels of the wavelet transform of a line that fits in a thread's registers: one load and one store a value.
// Every index is a constant once the loops are unrolled.

import package::lib::space::IVec;
import package::wavelet::filters::{Filters, of_family};

const CELLS = 1 << args::LEVELS;

// Entry i + 1 holds value or trend i, and entry k + 3 detail k. The rest are their images beyond the ends.
var<private> x: array<f32, CELLS + 4>;
var<private> trends: array<f32, CELLS / 2 + 4>;
var<private> d: array<f32, CELLS / 2 + 8>;
var<private> taps: Filters;
var<private> on_nodes: bool;

fn image_of(index: i32, count: i32) -> f32 {
  let node = args::line::value_image(index, count, true);
  let cell = args::line::value_image(index, count, false);
  return select(cell.sign * x[cell.index + 1], node.sign * x[node.index + 1], on_nodes);
}

fn reflect_values(count: i32) {
  x[1] = image_of(0, count);
  x[count + 1] = image_of(count, count);
  x[0] = image_of(-1, count);
  x[count + 2] = image_of(count + 1, count);
}

fn reflect_details(count: i32) {
  @unroll for (var ghost = -3; ghost < 4; ghost++) {
    let k = select(count + ghost, ghost, ghost < 0);
    let image = args::line::detail_image(k, count);
    d[k + 3] = image.sign * d[image.index + 3];
  }
}

fn lift(k: i32) -> f32 {
  return dot(taps.lift_low, vec4f(d[k], d[k + 1], d[k + 2], d[k + 3])) + dot(taps.lift_high, vec3f(d[k + 4], d[k + 5], d[k + 6]));
}

fn split(k: i32) {
  let window = vec4f(x[2 * k], x[2 * k + 1], x[2 * k + 2], x[2 * k + 3]);
  d[k + 3] = dot(taps.detail, window) + taps.detail_end * x[2 * k + 4];
  trends[k + 1] = dot(taps.trend, window);
}

fn merge(k: i32) {
  x[2 * k + 1] = dot(taps.even_trends, vec3f(trends[k], trends[k + 1], trends[k + 2])) + dot(taps.even_details, vec2f(d[k + 2], d[k + 3]));
  x[2 * k + 2] = dot(taps.odd_trends, vec2f(trends[k + 1], trends[k + 2])) + dot(taps.odd_details, vec2f(d[k + 3], d[k + 4]));
}

// One cell is left at last. Between its nodes, slot 0 takes half the rise, whose derivative is the cell's value, and
// with two open sides slot n takes their mean. On a periodic line, slot 0 takes the constant.
fn has_rise() -> bool { return on_nodes && !args::line::is_periodic(); }
fn has_mean() -> bool { return has_rise() && all(args::line::signs() > vec2f()); }

fn analyse(line: IVec) {
  for (var component = 0; component < args::line::components(); component++) {
    on_nodes = args::line::is_on_nodes(component);
    taps = of_family(on_nodes);
    @unroll for (var i = 0; i < (1 << args::LEVELS) + 1; i++) { x[i + 1] = args::values_at(args::line::site(line, i), component); }
    @unroll for (var level = 0; level < args::LEVELS; level++) {
      const pairs = CELLS >> u32(level + 1);
      reflect_values(2 * pairs);
      @unroll for (var k = 0; k < 1 << (args::LEVELS - level - 1); k++) {
        split(k);
        args::store_coefficients_at(args::line::site(line, pairs + k), component, d[k + 3]);
      }
      trends[pairs + 1] = dot(taps.trend.xyz, vec3f(x[2 * pairs], x[2 * pairs + 1], x[2 * pairs + 2]));
      reflect_details(pairs);
      @unroll for (var k = 0; k < (1 << (args::LEVELS - level - 1)) + 1; k++) { x[k + 1] = trends[k + 1] + lift(k); }
    }
    reflect_values(1);
    args::store_coefficients_at(args::line::site(line, 0), component, select(x[1], 0.5 * (x[2] - x[1]), has_rise()));
    args::store_coefficients_at(args::line::site(line, args::cells()), component, select(0.0, 0.5 * (x[2] + x[1]), has_mean()));
  }
}

fn synthesise(line: IVec) {
  for (var component = 0; component < args::line::components(); component++) {
    on_nodes = args::line::is_on_nodes(component);
    taps = of_family(on_nodes);
    let first = args::coefficients_at(args::line::site(line, 0), component);
    // Beside a wall, the mean is whatever puts zero on the wall.
    let beside_wall = 0.5 * (args::line::signs().y - args::line::signs().x) * first;
    let mean = select(beside_wall, args::coefficients_at(args::line::site(line, args::cells()), component), has_mean());
    x[1] = select(first, mean - first, has_rise());
    x[2] = select(first, mean + first, has_rise());
    @unroll for (var level = 0; level < args::LEVELS; level++) {
      const pairs = 1 << u32(level);
      @unroll for (var k = 0; k < 1 << level; k++) { d[k + 3] = args::coefficients_at(args::line::site(line, pairs + k), component); }
      reflect_details(pairs);
      // Trends reflect as values do.
      @unroll for (var k = 0; k < (1 << level) + 1; k++) { x[k + 1] -= lift(k); }
      reflect_values(pairs);
      @unroll for (var k = 0; k < (1 << level) + 3; k++) { trends[k] = x[k]; }
      @unroll for (var k = 0; k < (1 << level) + 1; k++) { merge(k); }
    }
    reflect_values(CELLS);
    x[CELLS + 1] *= f32(on_nodes);
    @unroll for (var i = 0; i < (1 << args::LEVELS) + 1; i++) { args::store_fine_at(args::line::site(line, i), component, x[i + 1]); }
  }
}
