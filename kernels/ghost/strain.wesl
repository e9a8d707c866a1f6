// The ghost matrix's Jg - 1 on particles.
import package::lib::matrix::compound;
import package::lib::space::{corner, corner_weight, DIM, Vec};

fn from_pressure(particle: u32) {
  if args::stiffness() == 0.0 { return; }
  let box = args::stencil::first_node(args::position()) + 1;
  let within = args::stencil::in_cells(args::position()) + 0.5 - Vec(box);
  var pressure = 0.0;
  @unroll for (var k = 0; k < 1 << (DIM * args::DEGREE); k++) {
    pressure += select(1.0, corner_weight(k, within), args::DEGREE == 1) * args::pressure(box + corner(k));
  }
  args::set_strain(-pressure / args::stiffness());
}

// Plasticity takes the same share of the ghost's volume as of the solid's. Grains that have parted hold no pressure.
fn give_way(particle: u32) {
  @if(member) if !args::member::holds() { return; }
  var strain = compound(args::strain(), (args::after() - args::before()) / max(1.0 + args::before(), 0.05));
  @if(granular) strain = select(min(strain, 0.0), 0.0, args::after() > -1e-7);
  args::set_strain(strain);
}
