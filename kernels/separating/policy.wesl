// The separating rows, and the linear systems that a policy on them gives.

import package::lib::space::{along, DIM, IVec, Vec};

// Only a separating row can let go, whatever a policy from elsewhere says.
fn lets_go(cell: IVec) -> bool { return args::policy(cell) != 0.0 && args::separating(cell) != 0u; }

// A cell that lets go is no unknown, and to its neighbours it is air.
fn remove_rows(cell: IVec) {
  if args::given_diagonal() == 0.0 || lets_go(cell) { return; }
  let row = args::row();
  var links = Vec();
  var leak = args::given_leak();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    links[axis] = args::given_links_of_at(row, axis);
    if args::policy(cell - along(axis)) != 0.0 && lets_go(cell - along(axis)) {
      leak += links[axis];
      links[axis] = 0.0;
    }
    if args::policy(cell + along(axis)) != 0.0 && lets_go(cell + along(axis)) {
      leak += args::given_links_of_at(args::given_links_row(cell + along(axis)), axis);
    }
  }
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(args::given_diagonal());
}

fn add_penalty(cell: IVec) {
  if !lets_go(cell) { return; }
  let penalty = args::strength() * args::diagonal();
  args::set_leak(args::leak() + penalty);
  args::set_diagonal(args::diagonal() + penalty);
}

fn mark(cell: IVec) {
  if args::diagonal() != 0.0 { args::set_separating(u32(args::walls::may_separate(cell))); }
}
