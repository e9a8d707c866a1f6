// Sorts items by region, four bits at a time, and cuts each region's list into pieces.

const DIGITS = 16u;

fn digit_of(key: u32) -> u32 { return (key >> args::shift()) & (DIGITS - 1u); }
fn span_of(chunk: u32) -> vec2u { return min(vec2u(chunk, chunk + 1u) * args::chunk_size(), vec2u(args::count())); }

// Tallies lie digit by digit, so that their prefix sum is where each chunk's items of a digit go.
fn tally(chunk: u32) {
  var tallies: array<u32, DIGITS>;
  let span = span_of(chunk);
  for (var i = span.x; i < span.y; i++) { tallies[digit_of(args::keys(i))] += 1u; }
  for (var digit = 0u; digit < DIGITS; digit++) { args::store_tallies(digit * args::chunks() + chunk, tallies[digit]); }
}

fn place(chunk: u32) {
  var next: array<u32, DIGITS>;
  for (var digit = 0u; digit < DIGITS; digit++) { next[digit] = args::before(digit * args::chunks() + chunk); }
  let span = span_of(chunk);
  for (var i = span.x; i < span.y; i++) {
    let key = args::keys(i);
    let digit = digit_of(key);
    args::store_placed_keys(next[digit], key);
    args::store_placed_values(next[digit], args::values(i));
    next[digit] += 1u;
  }
}

fn keys_below(key: u32) -> u32 {
  var range = vec2u(0u, args::count());
  while range.x < range.y {
    let middle = (range.x + range.y) / 2u;
    if args::keys(middle) < key { range.x = middle + 1u; } else { range.y = middle; }
  }
  return range.x;
}

fn find_start(region: u32) {
  let start = keys_below(region);
  args::set_start(start);
  args::set_piece_count((keys_below(region + 1u) - start + args::piece_size() - 1u) / args::piece_size());
}

fn find_span(piece: u32) {
  var range = vec2u(0u, args::capacity());
  while range.x + 1u < range.y {
    let middle = (range.x + range.y) / 2u;
    if args::first_pieces(middle) <= piece { range.x = middle; } else { range.y = middle; }
  }
  let first = args::start(range.x) + (piece - args::first_pieces(range.x)) * args::piece_size();
  args::set_owner(range.x);
  args::set_first(first);
  args::set_end(min(first + args::piece_size(), args::start(range.x + 1u)));
}

// In batches, so that rounding grows with the root of a large region's pieces.
fn sum_pieces(row: u32) {
  let region = row / args::components();
  let plane = i32(row % args::components());
  let end = args::first_pieces(region + 1u);
  var sum = 0.0;
  for (var first = args::first_pieces(region); first < end; first += 64u) {
    var batch = 0.0;
    for (var piece = first; piece < min(end, first + 64u); piece++) { batch += args::partials_at(piece, plane); }
    sum += batch;
  }
  @if(sums) args::store_sums_at(region, plane, sum);
  @if(flat) args::set_flat(sum);
}
