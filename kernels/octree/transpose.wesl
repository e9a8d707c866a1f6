// E^T from the junctions' rows of E. Atomics hand out places in any order, so each row then ranks its entries, and sums repeat.

import package::octree::terms::{axis_of, index_of, term_of, TERMS, weight_of};

fn slot_of(junction: u32, k: i32) -> u32 { return junction * u32(TERMS) + u32(k); }

fn count(junction: u32) {
  for (var k = 0; k < TERMS; k++) {
    let term = args::terms(slot_of(junction, k));
    if term == 0u { break; }
    args::store_places(slot_of(junction, k), args::counts_add(index_of(term), 1u));
  }
}

fn place(junction: u32) {
  for (var k = 0; k < TERMS; k++) {
    let term = args::terms(slot_of(junction, k));
    if term == 0u { break; }
    args::store_unranked(args::starts(index_of(term)) + args::places(slot_of(junction, k)), slot_of(junction, k));
  }
}

// Rows are short, and nearly in order already.
fn rank(row: u32) {
  let start = args::starts(row);
  let end = args::starts(row + 1u);
  for (var entry = start + 1u; entry < end; entry++) {
    let slot = args::entries(entry);
    var hole = entry;
    for (; hole > start && args::entries(hole - 1u) > slot; hole--) { args::store_entries(hole, args::entries(hole - 1u)); }
    args::store_entries(hole, slot);
  }
  for (var entry = start; entry < end; entry++) {
    let slot = args::entries(entry);
    let term = args::terms(slot);
    args::store_entries(entry, term_of(weight_of(term), slot / u32(TERMS), axis_of(term)));
  }
}
