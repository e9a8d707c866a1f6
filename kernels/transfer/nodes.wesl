import package::lib::space::{DIM, from_3d, IVec, Vec};

fn normalise(site: IVec) {
  let sums = args::sums();
  // In f32 even a tiny mass gives a sound quotient, and dropping it would leak momentum.
  let valid = sums[DIM] > 1e-30;
  args::set_velocity(select(Vec(), from_3d(sums.xyz) / sums[DIM], valid));
  args::set_mass(select(0.0, sums[DIM], valid));
  args::set_valid(select(0u, (1u << u32(DIM)) - 1u, valid));
}

fn to_particle(particle: u32) {
  var velocity = args::after();
  @if(before) velocity += (1.0 - args::pic_share()) * (args::own_velocity() - args::before());
  args::set_velocity(velocity);
  @if(affine) {
    var gradient = args::moment();
    if args::rigid { gradient = 0.5 * (gradient - transpose(gradient)); }
    args::set_affine(gradient * args::affine_scale());
  }
}
