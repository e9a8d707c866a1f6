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

fn at(slot: u32) -> Tile {
  let bin = args::list(slot);
  return Tile(site_of_bin(unpack(args::blocks(bin >> 6u)), bin), args::first(bin), args::first(bin + args::BINS));
}

fn particle(rank: u32) -> u32 { return args::order(rank); }
