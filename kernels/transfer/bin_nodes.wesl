// Bins particles by the first node of their stencil, and lists the tiles that hold any.

import package::lib::blocks::{ABSENT, block_of, pack};
import package::lib::space::{corner, DIM, IVec};
import package::transfer::bin_order::bin_in_block;

fn mark(particle: u32) {
  let first = args::stencil::first_node(args::position());
  args::store_marks(block_of(first), 1u);
  // A stencil across a periodic side is in two runs, and the second starts at node 0.
  @if(periodic) {
    let last = first + args::WIDTH - 1;
    let crosses = (args::stencil::wrapped(last) != last) | (args::stencil::wrapped(first) != first);
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      let start = select(args::stencil::wrapped(first), IVec(), crosses & (corner(k) == IVec(1)));
      args::store_marks(block_of(start), 1u);
    }
  }
}

fn count(particle: u32) {
  let first = args::stencil::first_node(args::position());
  let cell = args::table(block_of(first)) + bin_in_block(first);
  args::set_cell(cell);
  // A block is absent only if the blocks have overflowed, and the step is then redone.
  if cell < ABSENT { args::set_slot(args::counts_add(cell, 1u)); }
}

// Within each chunk, tiles are listed by their load, so that threads that run in step finish together.
// The order within a class is arbitrary, and no result depends on it.
fn class_of(tile: u32, grade: u32) -> u32 { return tile / args::CHUNK * args::GRADES + grade; }

fn weigh(tile: u32) {
  let load = args::first((tile + 1u) * args::BINS) - args::first(tile * args::BINS);
  if load == 0u { return; }
  let grade = min(load >> u32(args::BINS > 4), args::GRADES - 1);
  args::set_tickets((args::classes_add(class_of(tile, grade), 1u) + 1u) * args::GRADES + grade);
}

fn enlist(site: IVec) {
  let bin = (args::row() & ~63u) + bin_in_block(site);
  let tile = bin / args::BINS;
  let ticket = args::tickets(tile);
  let next = args::before(class_of(tile, ticket % args::GRADES)) + ticket / args::GRADES;
  if ticket == 0u || next > args::room() { return; }
  args::set_slots(next);
  if bin % args::BINS != 0u { return; }
  let words = array(pack(block_of(site)), bin, args::first(bin), args::first(bin + args::BINS));
  @unroll for (var word = 0; word < 4; word++) { args::store_list(4u * (next - 1u) + u32(word), words[word]); }
}
