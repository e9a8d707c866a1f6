// Small dense matrices, one for each region. A thread takes one entry of a result, or one region's factor.

struct Place { region: u32, entry: u32, row: u32, column: u32 }

fn place_of(index: u32) -> Place {
  let size = args::height() * args::width();
  let entry = index % size;
  return Place(index / size, entry, entry / args::width(), entry % args::width());
}

fn addend(place: Place) -> f32 {
  var sum = 0.0;
  @if(c) sum = args::c::at(place.region, place.row, place.column);
  return sum;
}

fn multiply(index: u32) {
  let place = place_of(index);
  if place.region >= args::count() { return; }
  var sum = 0.0;
  for (var k = 0u; k < args::inner(); k++) {
    sum += args::a::at(place.region, place.row, k) * args::b::at(place.region, k, place.column);
  }
  args::set_result(sum + addend(place));
}

fn follow_recipe(index: u32) {
  let place = place_of(index);
  if place.region >= args::count() { return; }
  var sum = 0.0;
  for (var k = args::starts(place.entry); k < args::starts(place.entry + 1u); k++) {
    sum += args::factors(k) * args::a::at(place.region, args::places(k), 0u);
  }
  args::set_result(sum + addend(place));
}

fn diagonal(index: u32) {
  let place = place_of(index);
  if place.region < args::count() { args::set_result(args::a::at(place.region, place.row, place.row)); }
}

fn slot(region: u32, row: u32, column: u32) -> u32 { return (region * args::height() + row) * args::height() + column; }

// Pivots are judged against their own diagonal entries, so the columns need no scaling.
fn factorise(region: u32) -> bool {
  for (var i = 0u; i < args::height(); i++) {
    for (var j = 0u; j <= i; j++) {
      let given = args::a::at(region, i, j);
      var sum = given;
      for (var k = 0u; k < j; k++) { sum -= args::lower(slot(region, i, k)) * args::lower(slot(region, j, k)); }
      if j < i {
        args::store_lower(slot(region, i, j), sum / args::lower(slot(region, j, j)));
      } else if given > 0.0 && sum > args::least() * given {
        args::store_lower(slot(region, i, i), sqrt(sum));
      } else {
        return false;
      }
    }
  }
  return true;
}

// In place: row i of the inverse needs the rows of the inverse above it, and what is left of row i of the factor.
fn invert(region: u32) {
  for (var i = 0u; i < args::height(); i++) {
    let pivot = args::lower(slot(region, i, i));
    for (var j = 0u; j <= i; j++) {
      var sum = f32(i == j);
      for (var k = j; k < i; k++) { sum -= args::lower(slot(region, i, k)) * args::lower(slot(region, k, j)); }
      args::store_lower(slot(region, i, j), sum / pivot);
    }
  }
}

fn invert_factor(region: u32) {
  let is_sound = factorise(region);
  if is_sound { invert(region); }
  for (var i = 0u; i < args::height(); i++) {
    var scale = 1.0;
    @if(keep_diagonal) scale = sqrt(max(args::a::at(region, i, i), 0.0));
    for (var j = 0u; j < args::height(); j++) {
      args::store_lower(slot(region, i, j), select(0.0, scale * args::lower(slot(region, i, j)), is_sound && j <= i));
    }
  }
  args::set_sound(u32(is_sound));
}
