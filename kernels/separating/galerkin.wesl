// A row of R A P, gathered by one thread: first an entry of R A for each fine cell in reach, then that times P.
// Which entries meet is the same in every row, so the CPU lists them once: see nodes/separating/galerkin-plan.ts.

import package::lib::space::{along, corner, DIM, IVec, ivec};
import package::separating::sides::weights_of;

// A pocket that leaks nowhere and lies in one coarse cell has a diagonal of rounding errors.
const LEAST_DIAGONAL = 1e-5;
const SUPPORT = (DIM + 1) << u32(DIM);

// The entries behind the diagonal, then the diagonal.
alias Row = array<f32, args::LINKS + 1>;

fn offset_in(word: u32) -> IVec { return ivec(i32(word & 15u), i32((word >> 4u) & 15u), i32((word >> 8u) & 15u)) - 8; }

fn main(coarse: IVec) {
  var sums: Row;
  if args::coarse_sides() != 0u { sums = row_of(coarse); }
  let place = args::order::place_of(coarse, args::row());
  @unroll for (var k = 0; k < args::LINKS; k++) { args::store_links_at(place, k, -sums[k]); }
  args::set_diagonal(sums[args::LINKS]);
}

fn row_of(coarse: IVec) -> Row {
  let first = 2 * coarse;
  var restriction: array<f32, SUPPORT>;
  for (var index = 0; index < SUPPORT; index++) {
    let child = corner(index & ((1 << u32(DIM)) - 1));
    let place = index >> u32(DIM);
    let offset = child + along(place - 1) * (2 * child - 1);
    let weights = weights_of(args::sides_of(args::sides_row(first + offset)), offset, args::rescale);
    restriction[index] = dot(weights, vec4f(vec4(place) == vec4(0, 1, 2, 3))) / f32(1 << u32(DIM));
  }

  var sums: Row;
  var size = 0.0;
  for (var at = 0u; at < args::length();) {
    let head = args::plan(at);
    let slots = args::plan(at + 1u);
    let offset = offset_in(head);
    let row = args::sides_row(first + offset);
    let own = (head >> 12u) & 63u;
    var entry = 0.0;
    if own < u32(SUPPORT) { entry = restriction[own] * args::fine_diagonal_of(row); }
    let positive = entry;
    let end = at + 2u + (head >> 18u);
    for (at += 2u; at < end; at++) {
      let term = args::plan(at);
      let holder = first + offset_in(term);
      let link = args::fine_links::at(holder, args::sides_row(holder), i32(term >> 18u));
      entry -= restriction[(term >> 12u) & 63u] * link;
    }
    let weights = weights_of(args::sides_of(row), offset, args::rescale);
    @unroll for (var place = 0; place < DIM + 1; place++) {
      let slot = (slots >> u32(8 * place)) & 255u;
      if slot <= u32(args::LINKS) { sums[slot] += entry * weights[place]; }
      size += select(0.0, positive * weights[place], slot == u32(args::LINKS));
    }
  }
  if sums[args::LINKS] <= LEAST_DIAGONAL * size { sums[args::LINKS] = 0.0; }
  return sums;
}
