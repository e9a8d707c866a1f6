// Whether a minimisation may stop, and how well its next linear system is worth solving. Norms arrive squared.

// While it runs, the status is less by one for each step in a row that changed nothing.
const RUNNING = 0.0;
const PATIENCE = 3.0;
const CONVERGED = 1.0;
// No step lowers the energy, although the gradient is well above its rounding error.
const STALLED = 2.0;

const ROUNDING = 2.4e-7;

fn norm_of(squared: f32) -> f32 { return sqrt(squared / max(args::total_mass(), 1e-30)); }

fn main() {
  let norm = norm_of(args::gradient());
  var first = norm;
  @if(earlier) first = args::started();
  var scale = first;
  @if(inertial) scale = norm_of(args::inertial());
  let goal = max(args::tolerance() * scale, args::floor());
  let is_noise = norm <= ROUNDING * norm_of(args::noise());

  var status = RUNNING;
  @if(step && earlier) if args::step() < 1e-4 && abs(norm - args::earlier()) <= 1e-5 * norm { status = args::was() - 1.0; }
  if status <= RUNNING - PATIENCE { status = STALLED; }
  // The bound on rounding is generous, so it ends the loop only once Newton has stopped gaining.
  @if(earlier) if is_noise && norm > 0.5 * args::earlier() { status = CONVERGED; }
  if norm <= goal { status = CONVERGED; }

  args::set_norm(norm);
  args::set_first(first);
  args::set_goal(goal);
  args::set_status(status);
  args::set_done(f32(status > RUNNING));
  // Rounding error is rough, so the smooth part of a gradient that it hides still has to be solved for.
  let wanted = select(args::forcing() * sqrt(norm / max(first, 1e-30)), 0.01, is_noise);
  args::set_accuracy(min(0.5, max(wanted, 0.5 * goal / max(norm, 1e-30))));
}
