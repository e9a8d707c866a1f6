import package::lib::finite::is_finite;
import package::lib::space::{DIM, IVec, Vec};

const DECREASE = 1e-4;

// The fluid's step. A face that either iterate lacks takes its new value outright.
fn stride() -> Vec {
  var both = 7u;
  @if(valid) both &= args::valid();
  @if(was_valid) both &= args::was_valid();
  var result = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    if ((both >> u32(a)) & 1u) == 1u { result[a] = args::after()[a] - args::before()[a]; }
  }
  return result;
}

fn measure(site: IVec) { args::reduce_squares(dot(args::open() * stride(), stride())); }

fn blend(site: IVec) { args::set_blended(args::after() - (1.0 - args::step()) * stride()); }

// With the forces held, the fluid's energy is a parabola whose lowest point is the whole step.
fn judge() {
  let share = args::share();
  let change = args::change();
  let fluid = args::density() * args::volume() * args::squares() * share * (1.0 - 0.5 * share);
  let is_lower = is_finite(change.x) && change.x - change.z - fluid <= DECREASE * min(args::start(), 0.0);
  args::set_done(f32(is_lower));
  args::set_share(select(0.5 * share, share, is_lower));
}
