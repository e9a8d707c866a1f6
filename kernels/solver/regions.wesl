// Finds the regions of a stencil matrix that leak nowhere, and removes a vector's mean over each.
// Union-find with atomicMin: whatever the thread order, a region ends with its least label as root. Label 0 is the air.

import package::lib::blocks::ABSENT;
import package::lib::space::{along, DIM, IVec};

const AIR = 0u;
const FIXED_ONE = 16777216.0;

// Upper cells get lower labels, so that they can be the parents of those below.
fn label_of(row: u32) -> u32 { return args::cell_count() - row; }

// Sweeps a column downwards. Most liquid lies below its own surface, and is settled here.
fn link_column(column: IVec) {
  var cell = column;
  var parent = AIR;
  var linked = false;
  for (cell.y = args::domain::cells().y - 1; cell.y >= 0; cell.y--) {
    let row = args::links_row(cell);
    if row >= ABSENT { continue; }
    if args::diagonal_of(row) == 0.0 || args::leak_of(row) > 0.0 {
      parent = AIR;
    } else if !linked {
      parent = label_of(row);
    }
    args::store_parents(label_of(row), parent);
    linked = args::links_of_at(row, 1) > 0.0;
  }
  args::store_parents(AIR, AIR);
}

fn root_of(label: u32) -> u32 {
  var root = label;
  while root != AIR {
    let parent = args::parents(root);
    if parent == root { break; }
    // Halving the path keeps it short: columns join a region one after another.
    let next = args::parents(parent);
    if next != parent { args::parents_min(root, next); }
    root = next;
  }
  return root;
}

fn unite(cell: IVec) {
  if args::diagonal() == 0.0 { return; }
  for (var axis = 0; axis < DIM; axis++) {
    if args::links_of_at(args::row(), axis) == 0.0 { continue; }
    var a = label_of(args::row());
    var b = label_of(args::links_row(args::domain::wrapped(cell - along(axis))));
    loop {
      a = root_of(a);
      b = root_of(b);
      if a == b { break; }
      let child = max(a, b);
      b = min(a, b);
      a = args::parents_min(child, b);
      if a == child { break; }
    }
  }
}

fn label(cell: IVec) {
  if args::diagonal() == 0.0 { return; }
  let region = root_of(label_of(args::row()));
  args::set_region(region);
  args::reduce_sealed(u32(region != AIR));
}

// Sums in 64-bit fixed point, scaled by the largest entry. Integer sums do not depend on their order.
fn accumulate(cell: IVec) {
  let region = args::region();
  if region == AIR { return; }
  let fixed = i32(round(FIXED_ONE * (args::x() / max(args::largest(), 1e-30))));
  let before = args::low_add(region, u32(fixed));
  let high = u32(before + u32(fixed) < before) - u32(fixed < 0);
  if high != 0u { args::high_add(region, high); }
  args::size_add(region, 1u);
}

fn sum_of(region: u32) -> f32 {
  let low = args::low(region);
  return (f32(i32(args::high(region) + (low >> 31u))) * 4294967296.0 + f32(i32(low))) * (args::largest() / FIXED_ONE);
}

fn subtract_mean(cell: IVec) {
  let region = args::region();
  if region != AIR { args::set_x(args::x() - sum_of(region) / f32(args::size(region))); }
}

fn read_sum(row: u32) { args::set_sum(sum_of(row + 1u)); }
