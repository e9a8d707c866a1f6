// From a meshed particle to its vertex.
fn main(particle: u32) {
  let number = u32(args::vertex());
  if number > 0u && number <= args::vertices() { args::store_result(number - 1u, args::values()); }
}
