// One trial of a search for the strong Wolfe conditions (Nocedal and Wright, Numerical Optimization, section 3.5).
// A point of the search is (step, rise of the energy, slope). `low` is the best so far. The minimum lies between it
// and `high`, whose step is negative until there is such a bracket. Slopes are along the chord from the start, which
// on a path that constraints have bent is the motion that was made.

import package::lib::finite::is_finite;

const DECREASE = 1e-4;
const FLATTENING = 0.9;
// After this many trials any sufficient decrease will do: on a bent path the slope may jump over zero.
const PATIENCE = 5.0;

fn is_known(measured: vec3f) -> bool { return is_finite(measured.x) && is_finite(measured.y) && is_finite(measured.z); }

// Slopes keep their digits where the difference of two energies has lost them.
fn rise_of(measured: vec3f) -> f32 {
  return clamp(0.5 * (args::start() + measured.y), measured.x - measured.z, measured.x + measured.z);
}

fn backtrack() {
  let done = is_known(args::change()) && rise_of(args::change()) <= 0.0;
  args::set_low(vec3f(select(0.0, args::step(), done), 0.0, 0.0));
  args::set_step(0.5 * args::step());
  args::set_done(f32(done));
}

fn main() {
  let step = args::step();
  let start = args::start();
  let measured = args::change();
  var low = args::low();
  var high = args::high();
  if low.x == 0.0 { low.z = start / step; }

  let here = select(vec3f(step, 1e30, 0.0), vec3f(step, rise_of(measured), measured.y / step), is_known(measured));
  let before = low;
  var done = false;
  if start < 0.0 && here.y <= DECREASE * start && here.y < low.y {
    done = abs(measured.y) <= -FLATTENING * start;
    if (here.z > 0.0) == (high.x < 0.0 || high.x > step) { high = low; }
    low = here;
  } else {
    high = here;
  }

  var next: f32;
  if high.x < 0.0 {
    let flattened = low.z - before.z;
    next = clamp(select(10.0 * step, step - low.z * (step - before.x) / flattened, flattened > 0.0), 2.0 * step, 10.0 * step);
  } else {
    // The lowest point of the parabola through both, kept away from the ends.
    let width = high.x - low.x;
    let bend = high.y - low.y - low.z * width;
    next = low.x + width * clamp(select(0.5, -0.5 * low.z * width / bend, bend > 0.0), 0.1, 0.9);
  }
  args::set_low(low);
  args::set_high(high);
  args::set_step(next);
  args::set_done(f32(done || (low.x > 0.0 && args::trials() + 1.0 >= PATIENCE)));
}
