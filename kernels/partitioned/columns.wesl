// Tall, thin matrices. Entry i of column j is row j length + i.

fn record(row: u32) {
  let first = args::calls() % args::capacity() * args::length() + args::start() + row * args::components();
  for (var k = 0u; k < args::components(); k++) { args::store_columns(first + k, args::block_at(i32(k))); }
}

// Of the call that came `age` calls before the latest.
fn recall(entry: u32) {
  let age = u32(args::age());
  if age >= args::calls() { return; }
  let at = (args::calls() - 1u - age) % args::capacity() * args::length() + entry;
  args::set_input(args::inputs(at));
  args::set_output(args::outputs(at));
}

fn is_live(pair: u32) -> bool { return pair % args::height() < args::lefts() && pair / args::height() < args::rights(); }

fn multiply_chunk(thread: u32) {
  let pair = thread / args::chunks();
  if !is_live(pair) { return; }
  let left = pair % args::height() * args::length();
  let right = pair / args::height() * args::length();
  var sum = 0.0;
  for (var i = thread % args::chunks(); i < args::length(); i += args::chunks()) { sum += args::left(left + i) * args::right(right + i); }
  args::set_partials(sum);
}

fn add_chunks(pair: u32) {
  if !is_live(pair) { return; }
  var sum = 0.0;
  for (var chunk = 0u; chunk < args::chunks(); chunk++) { sum += args::partials(pair * args::chunks() + chunk); }
  args::set_sum(sum);
}

fn combine(entry: u32) {
  var sum = 0.0;
  for (var j = 0u; j < args::count(); j++) { sum += args::weights(j) * args::columns(j * args::length() + entry); }
  args::set_vector(args::vector() + args::factor() * sum);
}

// A column that is not kept is stored as zero, beyond the rank.
fn append(entry: u32) {
  let at = args::rank() * args::length() + entry;
  args::store_basis(at, args::scale() * args::direction());
  args::store_images(at, args::scale() * args::image());
}
