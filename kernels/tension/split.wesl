// Gives each surface sample to its nearest particle, and lists the members of each particle's group.

import package::lib::space::{DIM, ivec};

// Most samples have a particle within a cell, and then none beyond the adjacent cells is nearer.
fn adopt(sample: u32) {
  let point = args::point();
  let cell = args::domain::cell_at(point);
  let dx = args::domain::dx();
  var parent = args::orphan();
  var nearest = 1e30;
  for (var reach = 1; reach <= 2 && nearest >= dx * dx; reach++) {
    for (var z = (2 - DIM) * reach; z <= (DIM - 2) * reach; z++) {
      for (var y = -reach; y <= reach; y++) {
        let range = args::sorted::range_of_row(cell + ivec(0, y, z), reach);
        for (var rank = range.x; rank < range.y; rank++) {
          let particle = args::sorted::particle(rank);
          let offset = args::positions(particle) - point;
          let squared = dot(offset, offset);
          // Cells and their particles come in a fixed order, which settles ties.
          if squared < nearest {
            nearest = squared;
            parent = particle;
          }
        }
      }
    }
  }
  args::set_parent(parent);
}

@if(first)
fn enlist(particle: u32) {
  let before = args::first(particle);
  let pairs = args::first(particle + 1u) - before;
  let start = particle + 2u * before;
  let centre = args::centre();
  for (var k = 0u; k <= 2u * pairs; k++) {
    var position = centre;
    var id = args::own_id();
    if k > 0u {
      let sample = args::order(before + (k - 1u) / 2u);
      position += select(-1.0, 1.0, k % 2u == 1u) * (args::points(sample) - centre);
      id = args::next_id() + 2u * sample + k % 2u;
    }
    args::store_position(start + k, position);
    args::store_id(start + k, id);
    args::store_parent(start + k, particle);
    args::store_even(start + k, 1.0 / f32(2u * pairs + 1u));
    args::store_alone(start + k, f32(k == 0u));
  }
}
