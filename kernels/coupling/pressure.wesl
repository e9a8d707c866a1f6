// Pressure is constant in a cell, and acts on the wetted area of each piece in it.
import package::lib::space::{IVec, Vec};

fn wet(piece: u32) {
  let cell = IVec(args::cell());
  args::set_wetted(select(Vec(), args::area(), all(cell >= IVec()) && args::diagonal(cell) != 0.0));
}

fn push(piece: u32) { args::set_result(args::q(IVec(args::cell())) * args::wetted()); }

fn outflow(cell: IVec) {
  let range = args::pieces::range(cell);
  var sum = 0.0;
  for (var rank = range.x; rank < range.y; rank++) { sum += args::flux(args::pieces::row(rank)); }
  args::set_result(sum);
}

fn diagonal(cell: IVec) {
  let range = args::pieces::range(cell);
  var sum = 0.0;
  for (var i = range.x; i < range.y; i++) {
    let a = args::pieces::row(i);
    for (var j = range.x; j <= i; j++) {
      let b = args::pieces::row(j);
      sum += select(2.0, 1.0, i == j) * args::give::between(a, b, args::wetted(a), args::wetted(b));
    }
  }
  args::set_result(sum);
}
