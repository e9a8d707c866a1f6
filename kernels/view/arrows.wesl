// In each cell of a coarse grid, the particle of least id gets the arrow. So arrows are evenly spread, and follow the flow.

fn claim(particle: u32) { _ = args::claims_max(args::domain::cell_at(args::position()), ~args::id()); }

fn place(particle: u32) {
  let cell = args::domain::cell_at(args::position());
  if args::claims(cell) != ~args::id() { return; }
  args::store_anchors(cell, args::position());
  args::store_vectors(cell, args::vector());
}
