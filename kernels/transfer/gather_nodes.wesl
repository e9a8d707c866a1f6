// Nodes to particles.

// With few threads, one takes a whole tile, and loads its nodes once.
fn walk(slot: u32) {
  let tile = args::tiles::at(slot);
  args::nodes::load(tile.origin);
  var rank = tile.start;
  loop {
    args::visit(args::tiles::particle(rank));
    rank++;
    if rank >= tile.end { break; }
  }
}

fn main(particle: u32) {
  let position = args::position();
  @if(!tiles) args::nodes::load(args::stencil::first_node(position));
  let total = args::nodes::at(position);
  args::set_value(total.value);
  args::set_affine(total.affine);
  @if(gradient) args::set_gradient(total.gradient);
}
