// The occupied tiles. A tile is a cube of bins, and its particles are particle(k) for k in start..end.

import package::lib::blocks::unpack;
import package::lib::space::IVec;
import package::transfer::bin_order::site_of_bin;

struct Tile {
  // The first node that any of its particles reaches.
  origin: IVec,
  start: u32,
  end: u32,
}

// Four words a tile in one list, which leaves more bindings to the nodes that fuse with a transfer.
fn at(slot: u32) -> Tile {
  let at = 4u * slot;
  return Tile(site_of_bin(unpack(args::list(at)), args::list(at + 1u)), args::list(at + 2u), args::list(at + 3u));
}

fn particle(rank: u32) -> u32 { return args::order(rank); }
