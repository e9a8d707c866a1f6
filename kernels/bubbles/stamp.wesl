import package::lib::sides::cell_beyond;
import package::lib::space::{along, DIM, IVec};

fn grow(cell: IVec) {
  var label = args::given(cell);
  if label == 0u && args::sorted::count_in(cell) == 0u {
    @unroll for (var side = 0; side < 2 * DIM; side++) {
      let other = cell_beyond(cell, side);
      var beside = args::given(other);
      @if(open) beside *= u32(args::open_at(max(cell, other), side / 2) > 0.0);
      label = max(label, beside);
    }
  }
  args::set_label(label);
}

fn label_at(cell: IVec) -> u32 {
  let label = args::given(cell);
  @if(rest) if label != 0u && args::rest(label - 1u) == 0.0 { return 0u; }
  return label;
}

// One axis of the greatest label among a cell and its neighbours.
fn spread(cell: IVec) {
  let step = along(args::axis);
  var beside = vec2u(label_at(cell - step), label_at(cell + step));
  if all(beside == vec2u(label_at(cell))) {
    args::set_nearest(beside.x);
    return;
  }
  @if(open) beside *= vec2u(vec2f(args::open_at(cell, args::axis), args::open_at(cell + step, args::axis)) > vec2f());
  args::set_nearest(max(label_at(cell), max(beside.x, beside.y)));
}

fn stamp(particle: u32) {
  let label = args::nearest(args::domain::cell_at(args::position()));
  args::set_id(select(f32(label), -1.0, label == 0u));
  if label == 0u { return; }
  args::set_volume(args::rest(label - 1u));
  @if(ambient) if args::ambient(label - 1u) != 0.0 { args::set_volume(-1.0); }
}
