// Face areas from the clipped surface, so that each cell closes: its open faces and its pieces sum to no area.
import package::lib::space::{along, IVec, Vec};

// A line enters the solids by as much area as its pieces show to it.
fn sweep(line: IVec) {
  let step = along(args::axis());
  var covered = 0.0;
  for (var site = line; site[args::axis()] <= args::length(); site += step) {
    let range = args::pieces::range(site - step);
    for (var rank = range.x; rank < range.y; rank++) { covered += dot(args::area(args::pieces::row(rank)), Vec(step)); }
    // Rounding is dropped wherever the line comes clear.
    covered = select(covered, round(covered), abs(covered - round(covered)) < 1e-5);
    args::store_covered(site, covered);
  }
}

fn open_faces(site: IVec) {
  let left = args::by_walls() - max(args::covered(), Vec());
  let open = select(left, Vec(), left < Vec(args::least()));
  args::set_open(open);
  // Pressure Assemble takes this velocity over the whole closed share, of which the walls have only a part.
  args::set_velocity(args::wall_velocity() * (1.0 - args::by_walls()) / max(1.0 - open, Vec(1e-6)));
}

// Where both sides of one body pass through a cell, the fluid on the two sides has one pressure.
fn find_thin(piece: u32) {
  let cell = IVec(args::cell(piece));
  let area = args::area(piece);
  if any(cell < IVec()) { return; }
  let range = args::pieces::range(cell);
  for (var rank = range.x; rank < range.y; rank++) {
    let other = args::pieces::row(rank);
    let facing = args::area(other);
    let is_opposite = dot(area, facing) < -0.95 * length(area) * length(facing);
    if is_opposite && args::body(other) == args::body(piece) && dot(args::centre(other) - args::centre(piece), area) > 0.0 {
      args::reduce_thin(min(length(area), length(facing)));
      return;
    }
  }
}
