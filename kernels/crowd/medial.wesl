// The points where the fronts of two bodies meet close to both.
import package::lib::space::{along, DIM, IVec};

fn meets(cell: IVec, axis: i32) -> bool {
  let other = cell + along(axis);
  let labels = vec2f(args::labels(cell), args::labels(other));
  return all(labels != vec2f()) & (labels.x != labels.y) & (max(args::phi(cell), args::phi(other)) < args::reach());
}

fn count(row: u32) {
  let cell = args::domain::cell_of_index(row);
  if args::phi(cell) >= args::reach() { return; }
  var found = 0u;
  @unroll for (var axis = 0; axis < DIM; axis++) { found += u32(meets(cell, axis)); }
  args::set_found(found);
}

fn place(row: u32) {
  var next = args::before(row);
  let end = min(args::before(row + 1u), args::room());
  if next >= end { return; }
  let cell = args::domain::cell_of_index(row);
  for (var axis = 0; axis < DIM; axis++) {
    if !meets(cell, axis) | (next >= end) { continue; }
    args::store_position(next, args::domain::face_centre(cell + along(axis), axis));
    args::store_first(next, args::labels(cell) - 1.0);
    args::store_second(next, args::labels(cell + along(axis)) - 1.0);
    args::store_id(next, next);
    next++;
  }
}
