// The particles of one thread in one turn of a sweep. The schedule starts with each turn's range of bins, and from
// `head` on it holds each bin's range of particles.

fn range_of(turn: u32, thread: u32) -> vec2u {
  let bin = args::schedule(2u * turn) + thread;
  if bin >= args::schedule(2u * turn + 1u) { return vec2u(); }
  return vec2u(args::schedule(args::head() + 2u * bin), args::schedule(args::head() + 2u * bin + 1u));
}

// Whether its bins are of the smallest size. Those come first.
fn is_narrow(turn: u32) -> bool { return args::schedule(2u * turn) < args::narrow_bins(); }

fn particle(rank: u32) -> u32 { return args::order(rank); }
