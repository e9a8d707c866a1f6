// Adds what fell beyond a periodic side to the node at the other end, and leaves nothing beyond.

import package::lib::space::{corner, DIM, IVec};

fn main(site: IVec) {
  if any(args::domain::wrapped(site) != site) { return; }
  let cells = args::domain::cells();
  // Stencils reach from node -2 to 3 beyond the last, so a node has one image at most on an axis.
  let shift = select(-cells, cells, site <= IVec(3));
  var total = vec4f();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let image = site + shift * corner(k);
    if all(args::domain::wrapped(image) == site) { total += args::sums(image); }
  }
  args::set_total(total);
}
