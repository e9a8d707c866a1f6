// Counting sort by cell. Atomics give each particle some slot of its cell; ranking by id then makes the order repeatable.

fn count(particle: u32) {
  let cell = args::domain::cell_index(args::domain::cell_at(args::position()));
  args::set_cell(cell);
  args::set_slot(args::counts_add(cell, 1u));
}

fn place(particle: u32) {
  if args::cell() >= package::lib::blocks::ABSENT { return; }
  args::store_ids(args::first(args::cell()) + args::slot(), args::id());
}

fn rank(particle: u32) {
  let cell = args::cell();
  if cell >= package::lib::blocks::ABSENT { return; }
  let start = args::first(cell);
  let end = args::first(cell + 1u);
  let id = args::id();
  var place = start;
  // Four at a time: a pass of the loop costs more than a load.
  for (var k = start; k < end; k += 4u) {
    @unroll for (var ahead = 0; ahead < 4; ahead++) { place += u32((args::ids(k + u32(ahead)) < id) & (k + u32(ahead) < end)); }
  }
  args::store_order(place, particle);
}

fn permute(row: u32) { args::set_moved(args::values(args::order())); }

fn identity(row: u32) { args::set_order(row); }
