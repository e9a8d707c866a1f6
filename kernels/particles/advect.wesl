// Ralston's third-order Runge-Kutta through a steady field, in substeps of at most `stride` cells.

const MAX_SUBSTEPS = 64.0;

fn main(particle: u32) {
  var position = args::position();
  var k1 = args::flow::at(position);
  // The slack keeps a step that the CFL limit allowed from splitting in two over rounding.
  let substeps = clamp(ceil(length(k1) * args::dt() / (args::stride() * args::domain::dx()) - 0.25), 1.0, MAX_SUBSTEPS);
  let h = args::dt() / substeps;
  for (var left = i32(substeps); left > 0; left--) {
    let k2 = args::flow::at(position + 0.5 * h * k1);
    let k3 = args::flow::at(position + 0.75 * h * k2);
    position += h / 9.0 * (2.0 * k1 + 3.0 * k2 + 4.0 * k3);
    if left > 1 { k1 = args::flow::at(position); }
  }
  args::set_position(args::domain::wrapped_position(position));
}
