// Compaction. `kept_before` and `before` are exclusive prefix sums of flags.

fn list_flagged(row: u32) {
  let slot = args::before(row);
  if args::before(row + 1u) > slot && slot < args::room() { args::store_list(slot, row); }
}

// The k-th hole before the new end is filled by the k-th survivor after it.
fn pair_up(row: u32) {
  let before = args::kept_before(row);
  let is_kept = args::kept_before(row + 1u) > before;
  if row < args::kept() && !is_kept { args::store_holes(row - before, row); }
  if row >= args::kept() && is_kept { args::store_movers(before - args::kept_before(args::kept()), row); }
}

fn count_holes() { args::set_holes(args::kept() - args::kept_before(args::kept())); }

fn fill_hole(thread: u32) {
  for (var pair = thread; pair < args::moves(); pair += args::threads()) {
    args::store_values(args::holes(pair), args::values(args::movers(pair)));
  }
}

fn append(row: u32) { args::store_values(args::start() + row, args::added()); }
