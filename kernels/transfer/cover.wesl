// The tiles that particles overlap. Those of a tile are particle(k) for k in start..end.

import package::lib::blocks::unpack;
import package::lib::space::IVec;

struct Covered {
  tile: IVec,
  start: u32,
  end: u32,
}

fn at(slot: u32) -> Covered {
  return Covered(unpack(args::headers(3u * slot)), args::headers(3u * slot + 1u), args::headers(3u * slot + 2u));
}

fn particle(entry: u32) -> u32 { return args::members(entry); }
