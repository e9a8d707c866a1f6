import package::lib::space::IVec;

fn fill(cell: IVec) {
  if args::label() != 0u { args::set_result(args::values(args::label() - 1u)); }
}
