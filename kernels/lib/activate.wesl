// Numbers the active blocks of a sparse lattice.

import package::lib::blocks::{ABSENT, pack};
import package::lib::space::{corner, DIM, IVec};

// A marked block makes its higher neighbours active too.
fn dilate(block: IVec) {
  var reached = 0u;
  @unroll for (var k = 0; k < 1 << DIM; k++) { reached |= args::marks(block - corner(k)); }
  args::set_flags(reached);
}

fn number(block: IVec) {
  let slot = args::before();
  let is_active = args::flags() != 0u && slot < args::room();
  args::set_table(select(ABSENT, args::sites() * slot, is_active));
  if is_active { args::store_list(slot, pack(block)); }
}
