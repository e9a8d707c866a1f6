// The choices of MPRGP. Each pass takes one product: a CG step on the free entries, an expansion that presses more of them
// onto their bounds, or a proportioning step that releases some. The last two follow a projected gradient to its minimum.

const CONJUGATE = 0.0;
const EXPANSION = 1.0;
const PROPORTIONING = 2.0;

// `crowding` is 1 over the longest step that breaks no bound.
fn step_length() {
  let curvature = args::curvature();
  let whole = select(0.0, max(args::fall(), 0.0) / curvature, curvature > 0.0);
  let is_cut = whole * args::crowding() > 1.0;
  args::set_alpha(select(whole, 1.0 / args::crowding(), is_cut));
  args::set_blocked(select(0.0, whole, is_cut && args::mode() == CONJUGATE));
  args::set_earlier(select(0.0, args::rho(), whole > 0.0 && !is_cut && args::mode() == CONJUGATE));
}

// `sums` has the scaled squares of the free and the chopped gradient, the weighted square of both, and the free one times z.
fn choose() {
  let sums = args::sums();
  var mode = select(CONJUGATE, EXPANSION, args::blocked() > 0.0);
  if sums.y > sums.x { mode = PROPORTIONING; }
  let relative = select(sqrt(sums.z / args::reference()), 0.0, sums.z < 1e-30);
  args::set_mode(mode);
  args::set_beta(select(0.0, sums.w / args::earlier(), args::earlier() > 0.0));
  args::set_rho(sums.w);
  args::set_reach(args::blocked());
  args::set_relative(relative);
  args::set_stop(f32(relative <= args::tolerance() || !package::lib::finite::is_finite(sums.z)));
}
