// Joins the cells of a mask, and numbers the regions from 1 up, in the order of their roots.
import package::lib::space::{along, DIM, IVec, Vec};

fn is_in(cell: IVec) -> bool { return args::domain::has_cell(cell) && args::mask(cell) != 0.0; }

// A stencil as in kernels/solver/stencil.wesl, of which only the pattern counts.
fn link(cell: IVec) {
  if args::mask(cell) == 0.0 { return; }
  var links = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    links[a] = f32(is_in(args::domain::wrapped(cell - along(a))));
    @if(open) links[a] *= f32(args::open_at(cell, a) > 0.0);
  }
  args::set_links(links);
  args::set_diagonal(1.0);
}

fn mark_root(cell: IVec) {
  if args::root() != 0u { args::store_flags(args::root(), 1u); }
}

fn number(cell: IVec) {
  let label = args::before(args::root()) + 1u;
  args::set_label(select(0u, label, args::root() != 0u && label <= args::capacity()));
}

fn drop(cell: IVec) {
  if args::given() != 0u { args::set_label(args::given() * args::kept(args::given() - 1u)); }
}
