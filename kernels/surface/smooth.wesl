import package::lib::space::{along, DIM, IVec};

// Moves each value towards the mean of its neighbours, or with a negative share, away from it.
fn main(cell: IVec) {
  var sum = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    sum += args::given(args::domain::wrapped(cell - along(axis))) + args::given(args::domain::wrapped(cell + along(axis)));
  }
  args::set_phi(mix(args::given(cell), sum / f32(2 * DIM), args::share()));
}
