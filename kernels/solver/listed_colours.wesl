// Red and black among listed cells, as in colours.wesl.

import package::lib::blocks::{pack, unpack};
import package::lib::space::IVec;

alias Thread = u32;
fn cell_of(thread: u32) -> IVec { return unpack(args::list(thread)); }

fn flag_black(cell: IVec) { args::set_is_black(u32(dot(cell, IVec(1)) & 1)); }

fn deal(cell: IVec) {
  if args::is_black() == 1u {
    args::store_black(args::before(args::row()), pack(cell));
  } else {
    args::store_red(args::row() - args::before(args::row()), pack(cell));
  }
}
