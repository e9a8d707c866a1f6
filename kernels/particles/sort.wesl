// Counting sort by cell. Atomics give each particle some slot of its cell; ranking by id then makes the order repeatable.

fn count(particle: u32) {
  let cell = args::domain::cell_index(args::domain::cell_at(args::position()));
  args::set_cell(cell);
  args::set_slot(args::counts_add(cell, 1u));
}

fn place(particle: u32) {
  if args::cell() >= package::lib::blocks::ABSENT { return; }
  let place = args::first(args::cell()) + args::slot();
  args::store_ids(place, args::id());
  args::store_rows(place, particle);
}

const BATCH = 16u;
const NO_ID = 0xffffffffu;

// Loads skip by fours, and otherwise run whether they count or not: software adapters are slow when threads part ways.
fn ids_from(start: u32, end: u32) -> array<u32, BATCH> {
  var ids: array<u32, BATCH>;
  @unroll for (var k = 0; k < 16; k++) { ids[k] = NO_ID; }
  @unroll for (var four = 0; four < 4; four++) {
    if start + 4 * u32(four) < end {
      @unroll for (var k = 4 * four; k < 4 * four + 4; k++) { ids[k] = select(NO_ID, args::ids(start + u32(k)), start + u32(k) < end); }
    }
  }
  return ids;
}

// A thread ranks one cell, a batch at a time. Most cells are a single batch.
fn rank(cell: u32) {
  let start = args::first(cell);
  let end = args::first(cell + 1u);
  if start == end { return; }
  var mine = start;
  loop {
    let ids = ids_from(mine, end);
    var places: array<u32, BATCH>;
    @unroll for (var k = 0; k < 16; k++) {
      @unroll for (var earlier = 0; earlier < k; earlier++) {
        places[k] += u32(ids[earlier] <= ids[k]);
        places[earlier] += u32(ids[earlier] > ids[k]);
      }
    }
    if end - start > BATCH {
      for (var other = start; other < end; other++) {
        let id = select(args::ids(other), NO_ID, other - mine < BATCH);
        @unroll for (var k = 0; k < 16; k++) { places[k] += u32(id < ids[k]); }
      }
    }
    @unroll for (var k = 0; k < 16; k++) {
      if mine + u32(k) < end { args::store_order(start + places[k], args::rows(mine + u32(k))); }
    }
    mine += BATCH;
    if mine >= end { break; }
  }
}

fn permute(row: u32) { args::set_moved(args::values(args::order())); }

fn identity(row: u32) { args::set_order(row); }
