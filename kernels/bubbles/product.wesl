// The part of the matrix that crosses the bubbles' surfaces. It sums differences, since the pressures on both sides
// are large and nearly equal.

fn pressure_at(row: u32) -> f32 { return bitcast<f32>(args::cells_word(row, 0)); }

fn bubble_piece(piece: u32) {
  let inside = args::bubbles(args::piece::region());
  var sum = 0.0;
  for (var k = args::piece::first(); k < args::piece::end(); k++) {
    let face = args::piece::item(k);
    sum += args::weight(face) * (inside - pressure_at(args::cell(face)));
  }
  args::set_sum(sum);
}

// A cell's faces lie together, and the first one's thread does them all.
fn liquid_row(first: u32) {
  let row = args::cell(first);
  if first > 0u && args::cell(first - 1u) == row { return; }
  let pressure = pressure_at(row);
  var sum = args::product_of(row);
  for (var face = first; face < args::count(); face++) {
    if args::cell(face) != row { break; }
    sum += args::weight(face) * (pressure - args::bubbles(args::bubble(face)));
  }
  args::store_product_of(row, sum);
}
