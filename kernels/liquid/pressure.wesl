// The projection, for the unknown q = p dt / (rho dx). That is a velocity, so the matrix is of order 1 at any scale.

import package::lib::space::{along, DIM, IVec, Vec};

fn assemble(cell: IVec) {
  let phi = args::cut::phi(cell);
  if phi >= 0.0 { return; }
  var links = Vec();
  var leak = 0.0;
  var diagonal = 0.0;
  var inflow = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = args::domain::wrapped(cell + along(axis) * high);
      let open = select(args::cut::open(face, axis), 0.0, args::domain::is_loop(axis));
      var flux = open * args::velocity_at(face, axis);
      @if(solid_velocity) if open < 1.0 { flux += (1.0 - open) * args::solid_velocity_at(face, axis); }
      inflow -= f32(2 * high - 1) * flux;
      let other = args::cut::phi(cell + along(axis) * (2 * high - 1));
      var link = open;
      @if(mobility) link *= args::mobility_at(face, axis);
      if other >= 0.0 {
        leak += link / args::cut::theta(phi, other);
      } else {
        diagonal += link;
        if high == 0 { links[axis] = link; }
      }
    }
  }
  if diagonal + leak == 0.0 { return; }
  @if(divergence) inflow += args::dx() * args::divergence(cell);
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(diagonal + leak);
  args::set_rhs(inflow);
}

fn apply(site: IVec) {
  let here = args::domain::wrapped(site);
  var velocity = args::velocity();
  @if(periodic_velocity) velocity = args::periodic_velocity(here);
  var valid = 0u;
  let phi = args::cut::phi(site);
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let behind = args::domain::wrapped(here - along(axis));
    let other = args::cut::phi(behind);
    if min(phi, other) < 0.0 && args::cut::open(site, axis) > 0.0 {
      var rise = select(0.0, args::solution(here), phi < 0.0) - select(0.0, args::solution(behind), other < 0.0);
      @if(mobility) rise *= args::mobility_at(here, axis);
      velocity[axis] -= rise / args::cut::wet_share(phi, other);
      valid |= 1u << u32(axis);
    }
  }
  if valid != 0u { args::set_velocity(velocity); }
  args::set_valid(valid);
}

fn scale_to_pascals(cell: IVec) { args::set_pressure(args::solution(cell) * (args::density() * args::dx() / args::dt())); }

fn find_loose(cell: IVec) { args::set_loose(u32(args::solution(cell) <= 0.0 && !args::walls::is_held(cell))); }

// Only at a wall does the sign of the pressure tell: inside falling liquid it is noise.
fn find_gripped(cell: IVec) {
  args::set_gripped(u32(args::walls::is_held(cell) || (args::solution(cell) > 0.0 && args::walls::may_separate(cell))));
}
