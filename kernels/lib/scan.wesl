// Exclusive prefix sum: each thread sums a chunk, the sums are scanned in turn, and each thread then fills in its chunk.
// Loops take four at a time, since a pass costs more than a load.

fn live_length() -> u32 {
  var live = args::length();
  @if(count) live = min(live, args::count());
  return live;
}

fn value_at(i: u32) -> u32 { return select(0u, args::values_word(min(i, args::length() - 1u), 0), i < live_length()); }

fn sum_chunk(chunk: u32) {
  let end = min((chunk + 1u) * args::CHUNK, live_length());
  var sum = 0u;
  for (var i = chunk * args::CHUNK; i < end; i += 4u) {
    @unroll for (var k = 0; k < 4; k++) { sum += value_at(i + u32(k)); }
  }
  args::set_sum(sum);
}

fn scan_chunk(chunk: u32) {
  let end = min((chunk + 1u) * args::CHUNK, args::length());
  var sum = 0u;
  @if(offsets) sum = args::offsets(chunk);
  @if(sums) for (var earlier = 0u; earlier < chunk; earlier++) { sum += args::sums(earlier); }
  for (var i = chunk * args::CHUNK; i < end; i += 4u) {
    @unroll for (var k = 0; k < 4; k++) {
      args::store_before(min(i + u32(k), args::length()), sum);
      sum += value_at(i + u32(k));
    }
  }
  if end == args::length() { args::store_before(end, sum); }
}

fn read_total() {
  args::set_total(args::before(args::length()));
}
