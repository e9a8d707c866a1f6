// Sums over the members of a split particle. They are taken from the first member's value, so that an even value stays exact.

import package::lib::matrix::outer;

fn start_of(parent: u32) -> u32 { return parent + 2u * args::first(parent); }

fn mean(parent: u32) {
  let start = start_of(parent);
  let end = start_of(parent + 1u);
  let base = args::values(start);
  var excess = 0.0 * base;
  for (var member = start + 1u; member < end; member++) { excess += args::share(member) * (args::values(member) - base); }
  args::set_result(base + excess);
}

// The members' offsets sum to zero, so any velocity can be the one that theirs are measured from.
@if(affine)
fn moments(parent: u32) {
  let start = start_of(parent);
  let end = start_of(parent + 1u);
  let velocity = args::values(start);
  let centre = args::position(start);
  var sum = args::share(start) * args::affine(start);
  for (var member = start + 1u; member < end; member++) {
    let orbit = outer(args::values(member) - velocity, (args::position(member) - centre) / args::inertia());
    sum += args::share(member) * (args::affine(member) + orbit);
  }
  args::set_result(sum);
}
