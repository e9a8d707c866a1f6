// The solid particles that touch liquid.
import package::lib::ball::cross_section;
import package::lib::matrix::identity;
import package::lib::space::{cells_in, IVec, nth_cell, Vec};

fn search(particle: u32) {
  let normal = args::normal();
  if all(normal == Vec()) { return; }
  let here = args::stencil::in_cells(args::position());
  let radius = min(args::radius(), 1.0);
  let low = IVec(floor(here - radius)) + 1;
  let span = IVec(floor(here + radius)) + 2 - low;
  var found = 0.0;
  var mass = 0.0;
  var volume = 0.0;
  var momentum = Vec();
  for (var n = 0u; n < cells_in(span); n++) {
    let range = args::sorted::range_of(nth_cell(low, span, n));
    for (var rank = range.x; rank < range.y; rank++) {
      let other = args::sorted::particle(rank);
      let offset = args::stencil::in_cells(args::liquid_position(other)) - here;
      if dot(offset, offset) <= radius * radius {
        found += 1.0;
        mass += args::liquid_mass(other);
        volume += args::liquid_volume(other);
        momentum += args::liquid_mass(other) * args::liquid_velocity(other);
      }
    }
  }
  if mass <= 0.0 { return; }
  let f = identity() + args::strain();
  // A crushed or inverted particle still has some area.
  let stretch = clamp(determinant(f) / max(length(normal * f), 1e-6), 0.1, 10.0);
  args::set_flags(1u);
  args::set_area(cross_section(args::solid_volume()) * stretch);
  args::set_mass(mass / found);
  args::set_volume(volume / found);
  args::set_velocity(momentum / mass);
}

fn list(particle: u32) {
  let row = args::before(particle);
  if args::flags() != 0u && row < args::capacity() { args::store_listed(row, args::values()); }
}
