// Numbers the sealed regions from 1 up, in the order of their roots.
import package::lib::space::IVec;

fn mark_root(cell: IVec) {
  if args::root() != 0u { args::store_flags(args::root(), 1u); }
}

fn number(cell: IVec) {
  let label = args::before(args::root()) + 1u;
  args::set_label(select(0u, label, args::root() != 0u && label <= args::capacity()));
}

fn fill(cell: IVec) {
  if args::label() != 0u { args::set_result(args::values(args::label() - 1u)); }
}
