// Lowers x over each sealed region by its least value on a separating row. Region 0 is the air's.

import package::lib::space::IVec;

// Inverted bits order sizes backwards, and leave 0 for a region that has no separating row.
fn find_least(cell: IVec) {
  if args::region() == 0u || args::separating() == 0u { return; }
  args::least_max(args::region(), ~bitcast<u32>(select(0.0, args::x(), args::x() > 0.0)));
}

fn lower(cell: IVec) {
  let least = args::least(args::region());
  if least != 0u { args::set_x(args::x() - bitcast<f32>(~least)); }
}
