import package::lib::space::IVec;

// The label of the bubble that holds a cell. It is 0 in ambient air, as beyond an open side.
fn bubble_at(cell: IVec) -> u32 {
  let label = select(0u, args::label(cell), args::label_contains(cell));
  return select(label, 0u, args::ambient(max(label, 1u) - 1u) != 0.0);
}
