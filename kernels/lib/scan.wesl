// Exclusive prefix sum: each thread sums a chunk, the sums are scanned in turn, and each thread then fills in its chunk.

fn live_length() -> u32 {
  var live = args::length();
  @if(count) live = min(live, args::count());
  return live;
}

fn sum_chunk(chunk: u32) {
  let end = min((chunk + 1u) * args::CHUNK, live_length());
  var sum = 0u;
  for (var i = chunk * args::CHUNK; i < end; i++) { sum += args::values_word(i, 0); }
  args::set_sum(sum);
}

fn scan_chunk(chunk: u32) {
  let end = min((chunk + 1u) * args::CHUNK, args::length());
  let live = live_length();
  var sum = 0u;
  @if(offsets) sum = args::offsets(chunk);
  for (var i = chunk * args::CHUNK; i < end; i++) {
    args::store_before(i, sum);
    if i < live { sum += args::values_word(i, 0); }
  }
  if end == args::length() { args::store_before(end, sum); }
}

fn read_total() {
  args::set_total(args::before(args::length()));
}
