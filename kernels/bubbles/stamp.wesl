import package::lib::space::{along, IVec};

fn label_at(cell: IVec) -> u32 {
  let label = args::given(cell);
  @if(rest) if label != 0u && args::rest(label - 1u) == 0.0 { return 0u; }
  return label;
}

// One axis of the greatest label among a cell and its neighbours.
fn spread(cell: IVec) {
  args::set_nearest(max(label_at(cell), max(label_at(cell - along(args::axis)), label_at(cell + along(args::axis)))));
}

fn stamp(particle: u32) {
  let label = args::nearest(args::domain::cell_at(args::position()));
  args::set_id(select(f32(label), -1.0, label == 0u));
  if label == 0u { return; }
  args::set_volume(args::rest(label - 1u));
  @if(ambient) if args::ambient(label - 1u) != 0.0 { args::set_volume(-1.0); }
}
