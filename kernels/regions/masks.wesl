// Finds the cells that lie deep in a fluid, and cuts them into tiles.
import package::lib::blocks::ABSENT;
import package::lib::space::{along, DIM, IVec};

const INSIDE = 1u;
const OUTSIDE = 2u;
const CLEAR = 4u;
// Shares are sums of samples, and may round.
const WHOLE = 0.9999;

fn classify(cell: IVec) {
  var fluid = INSIDE;
  @if(level_set) fluid = select(OUTSIDE, INSIDE, args::level_set(cell) < 0.0);
  @if(liquid_volumes) fluid = select(0u, INSIDE, args::liquid_volumes(cell) > WHOLE);
  @if(between) if fluid == INSIDE { fluid = select(OUTSIDE, INSIDE, args::between(cell) < 0.0); } else { fluid = 0u; }
  var open = 1.0;
  @if(open_volumes) open = args::open_volumes(cell);
  @if(open_faces) {
    @unroll for (var a = 0; a < DIM; a++) { open = min(open, min(args::open_faces_at(cell, a), args::open_faces_at(cell + along(a), a))); }
  }
  // Open volumes are not stored far from the liquid, where only the surface's band should count.
  @if(open_volumes) if args::open_volumes_row(cell) >= ABSENT { open = 1.0; }
  args::set_traits(fluid | select(0u, CLEAR, open > WHOLE));
}

// A box is worn down one axis at a time.
fn erode(cell: IVec) {
  let surface = i32(args::surface_band());
  let solid = i32(args::solid_band());
  var traits = args::given(cell);
  for (var step = 1; step <= max(surface, solid); step++) {
    let offset = along(args::axis) * step;
    var beside = args::given(cell - offset) & args::given(cell + offset);
    if !args::given_contains(cell - offset) || !args::given_contains(cell + offset) { beside &= ~CLEAR; }
    traits &= beside | select(0u, INSIDE | OUTSIDE, step > surface) | select(0u, CLEAR, step > solid);
  }
  args::set_traits(traits);
}

fn choose(cell: IVec) {
  let traits = args::given(cell);
  let wanted = select(0u, INSIDE, args::inside) | select(0u, OUTSIDE, args::outside);
  args::set_mask(f32((traits & wanted) != 0u && (traits & CLEAR) != 0u));
}

fn cut(cell: IVec) {
  let tile = i32(args::tile());
  let place = (cell + tile - (i32(args::offset()) % tile + tile) % tile) % tile;
  if all(place >= IVec(i32(args::padding()))) { args::set_mask(args::uncut(cell)); }
}
