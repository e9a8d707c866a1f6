// The compressible projection, for the unknown q = p dt / (ρ0 dx). Rows are in m/s.
import package::lib::space::{along, DIM, IVec, Vec};

// A crushed cell counts as at least this J.
const LEAST_VOLUME = 0.1;

fn mobility(site: IVec) {
  args::set_mobility(select(Vec(), args::open() * args::heaviest() / args::density(), args::density() > Vec()));
}

fn assemble(cell: IVec) {
  if args::cut::phi(cell) >= 0.0 { return; }
  var links = Vec();
  var leak = 0.0;
  var linked = 0.0;
  var inflow = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = cell + along(axis) * high;
      let link = args::mobility_at(face, axis);
      inflow -= f32(2 * high - 1) * args::velocity_at(face, axis);
      if args::cut::phi(cell + along(axis) * (2 * high - 1)) >= 0.0 {
        leak += link;
      } else {
        linked += link;
        if high == 0 { links[axis] = link; }
      }
    }
  }
  let speed = args::domain::dx() / args::dt();
  var volume = 1.0;
  @if(dilation) {
    volume = max(1.0 + args::dilation(cell), LEAST_VOLUME);
    inflow -= speed * args::dilation(cell) / volume;
  }
  @if(compliance) leak += args::compliance(cell) / volume * args::heaviest() * speed * speed;
  args::set_links(links);
  args::set_leak(leak);
  args::set_diagonal(linked + leak);
  args::set_rhs(inflow);
}
