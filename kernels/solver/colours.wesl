// The cells of one colour, for Gauss-Seidel. Red and black part axis neighbours. A wide stencil takes red and black
// among the cells of each parity: 2^(DIM + 1) colours, which part cells up to two apart on one axis and one on the rest.

import package::lib::blocks::{SHIFT, site_in, unpack};
import package::lib::space::{corner, DIM, IVec, ivec, UVec};

const SPREAD = u32(args::wide);

// `pair` counts pairs of cells along x, from a corner whose coordinates are even.
fn from_corner(start: IVec, pair: IVec) -> IVec {
  var site = pair;
  site.x *= 2;
  site += start >> UVec(SPREAD);
  site.x += (dot(site, IVec(1)) ^ args::colour()) & 1;
  @if(wide) return 2 * site + corner(args::colour() >> 1u);
  @if(!wide) return site;
}

@if(!list) alias Thread = IVec;
@if(!list) fn cell_of(pair: IVec) -> IVec { return from_corner(IVec(), pair); }

@if(list) alias Thread = u32;
@if(list)
fn cell_of(thread: u32) -> IVec {
  const BITS = SHIFT - SPREAD;
  const LAST = (1 << BITS) - 1;
  let place = i32(thread);
  let pair = ivec(place & (LAST >> 1u), (place >> (BITS - 1u)) & LAST, (place >> (2u * BITS - 1u)) & LAST);
  return from_corner(site_in(unpack(args::list(thread >> (u32(DIM) * BITS - 1u))), 0u), pair);
}
