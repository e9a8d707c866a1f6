// Lists the particles whose boxes overlap each tile. Particles are sorted by the first tile of their box, and each
// tile reads the bins before it, so no list depends on the order of threads.

import package::lib::blocks::{pack, unpack};
import package::lib::space::{index_in, IVec, ivec, nth_cell, product, to_3d, Vec};

fn measure(particle: u32) {
  let last = args::boxes::last_tile(particle);
  args::set_last(pack(last));
  args::set_sizes(u32(product(Vec(last - args::boxes::first_tile(particle) + 1))));
}

fn count(particle: u32) {
  let first = args::boxes::first_tile(particle);
  let last = args::boxes::last_tile(particle);
  let bin = index_in(args::shape(), first);
  args::set_cell(bin);
  args::set_slot(args::counts_add(bin, 1u));
  let span = vec3i(to_3d(Vec(last - first)));
  for (var z = 0; z <= span.z; z++) {
    for (var y = 0; y <= span.y; y++) {
      for (var x = 0; x <= span.x; x++) {
        let tile = bin + index_in(args::shape(), ivec(x, y, z));
        args::loads_add(tile, 1u);
        // Only the tiles under a large particle search far.
        let reach = max(x, max(y, z));
        if reach > args::USUAL { args::reaches_max(tile, u32(reach)); }
      }
    }
  }
}

fn enlist(slot: u32) {
  let index = args::tile();
  let shape = args::shape();
  let tile = nth_cell(IVec(), shape, index);
  let end = min(args::ends(index + 1u), args::held());
  var entry = min(args::ends(index), end);
  args::store_headers(3u * slot, pack(tile));
  args::store_headers(3u * slot + 1u, entry);
  args::store_headers(3u * slot + 2u, end);
  let back = vec3i(to_3d(Vec(min(tile, IVec(max(args::USUAL, i32(args::reaches(index))))))));
  for (var z = back.z; z >= 0; z--) {
    for (var y = back.y; y >= 0; y--) {
      for (var x = back.x; x >= 0; x--) {
        let within = ivec(x, y, z);
        let bin = index - index_in(shape, within);
        let stop = args::first(bin + 1u);
        for (var rank = args::first(bin); rank < stop; rank++) {
          let particle = args::order(rank);
          let beyond = unpack(args::last(particle)) - tile;
          if all(beyond >= IVec()) && entry < end {
            args::store_members(entry, particle);
            args::store_places(entry, min(args::starts(particle) + index_in(within + beyond + 1, within), args::held() - 1u));
            entry++;
          }
        }
      }
    }
  }
}
