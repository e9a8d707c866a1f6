// Between a meshed particle and its vertex.
fn is_meshed() -> bool { return args::vertex() >= 1.0 && u32(args::vertex()) <= args::vertices(); }

fn to_vertex(particle: u32) {
  if is_meshed() { args::store_result(u32(args::vertex()) - 1u, args::values()); }
}

fn from_vertex(particle: u32) {
  if is_meshed() { args::set_result(args::values(u32(args::vertex()) - 1u)); }
}
