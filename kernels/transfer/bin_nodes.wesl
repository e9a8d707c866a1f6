// Bins particles by the first node of their stencil. A run is a block's sites along x.

import package::lib::blocks::{ABSENT, block_of, place_in_block, SHIFT, SIDE};
import package::lib::space::IVec;

fn mark(particle: u32) { args::store_marks(block_of(args::stencil::first_node(args::position())), 1u); }

fn count(particle: u32) {
  let first = args::stencil::first_node(args::position());
  let cell = args::table(block_of(first)) + place_in_block(first);
  args::set_cell(cell);
  // A block is absent only if the blocks have overflowed, and the step is then redone.
  if cell < ABSENT { args::set_slot(args::counts_add(cell, 1u)); }
}

fn flag_run(run: u32) { args::set_flags(u32(args::first((run + 1u) << SHIFT) > args::first(run << SHIFT))); }

// 1 more than the slot of the site's run, so that an empty run and an absent block both read 0.
fn note_slot(site: IVec) {
  let run = args::row() >> SHIFT;
  let next = args::before(run + 1u);
  args::set_slots(select(0u, next, next > args::before(run)));
}
