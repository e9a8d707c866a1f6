// The particles in the box round a node are those whose quadratic stencil is centred on it, or whose linear stencil on cell centres is its corners.
import package::lib::blocks::{ABSENT, block_of};
import package::lib::space::IVec;
import package::transfer::bin_order::bin_in_block;

// They are particle(k) for k in x..y, in order of id.
fn range_of(node: IVec) -> vec2u {
  let start = args::table(block_of(node - 1));
  if start >= ABSENT { return vec2u(); }
  let bin = start + bin_in_block(node - 1);
  return vec2u(args::first(bin), args::first(bin + 1u));
}

fn particle(rank: u32) -> u32 { return args::order(rank); }
