import package::lib::space::{from_3d, to_3d};

fn choose(vertex: u32) {
  if args::region::distance_to(to_3d(args::position())) > args::slack() { return; }
  args::set_pin(args::number());
  args::reduce_caught(1u);
}

// The mean velocity over a step, by the midpoint rule, so that a pin which turns stays on its circle.
fn drive(vertex: u32) {
  if args::pin() != args::number() { return; }
  let start = to_3d(args::position());
  args::set_velocity(from_3d(args::halfway::velocity(start + 0.5 * args::dt() * args::now::velocity(start))));
}
