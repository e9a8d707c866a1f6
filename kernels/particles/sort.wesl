// Counting sort by cell. Atomics give each particle some slot of its cell; ranking by id then makes the order repeatable.

fn count(particle: u32) {
  let cell = args::domain::cell_index(args::domain::cell_at(args::position()));
  args::set_cell(cell);
  args::set_slot(args::counts_add(cell, 1u));
}

fn count_keys(row: u32) {
  args::set_id(row);
  args::set_slot(args::counts_add(args::key(), 1u));
}

fn place(particle: u32) {
  if args::cell() >= package::lib::blocks::ABSENT { return; }
  let place = args::first(args::cell()) + args::slot();
  args::store_ids(place, args::id());
  args::store_rows(place, particle);
}

fn batch_of_ids(start: u32, end: u32) -> array<u32, args::BATCH> {
  var ids: array<u32, args::BATCH>;
  @unroll for (var k = 0; k < args::BATCH; k++) { ids[k] = select(0xffffffffu, args::ids(min(start + u32(k), end - 1u)), start + u32(k) < end); }
  return ids;
}

// A thread ranks one cell, a batch at a time. Most cells are a single batch.
fn rank(cell: u32) {
  let start = args::first(cell);
  let end = args::first(cell + 1u);
  if start == end { return; }
  var mine = start;
  loop {
    let ids = batch_of_ids(mine, end);
    var places: array<u32, args::BATCH>;
    @unroll for (var k = 0; k < args::BATCH; k++) {
      @unroll for (var earlier = 0; earlier < k; earlier++) {
        places[k] += u32(ids[earlier] <= ids[k]);
        places[earlier] += u32(ids[earlier] > ids[k]);
      }
    }
    var other = select(start, start + args::BATCH, mine == start);
    if other < end {
      loop {
        let rivals = batch_of_ids(other, end);
        @unroll for (var k = 0; k < args::BATCH; k++) {
          @unroll for (var rival = 0; rival < args::BATCH; rival++) { places[k] += u32(rivals[rival] < ids[k]); }
        }
        other += select(1u, 2u, other + args::BATCH == mine) * args::BATCH;
        if other >= end { break; }
      }
    }
    // Spare entries repeat the first, since software adapters are slow where threads part ways.
    @unroll for (var k = 0; k < args::BATCH; k++) {
      let is_live = mine + u32(k) < end;
      args::store_order(start + select(places[0], places[k], is_live), args::rows(mine + select(0u, u32(k), is_live)));
    }
    mine += args::BATCH;
    if mine >= end { break; }
  }
}

fn permute(row: u32) { args::set_moved(args::values(args::order())); }

fn identity(row: u32) { args::set_order(row); }
