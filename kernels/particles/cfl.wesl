import package::lib::space::{DIM, IVec};

// Speeds are compared by their bits, which order as the numbers do, and put a NaN above them all.
fn bits_of(speed: f32) -> u32 { return bitcast<u32>(speed) & 0x7fffffffu; }

fn of_particle(particle: u32) {
  var speed = length(args::velocity());
  @if(modulus) args::reduce_loudest(bits_of(speed + sqrt(args::modulus() * args::volume() / args::mass())));
  @if(affine) {
    // Jiang, Schroeder and Teran 2017, section 4.3, with B = C dx^2 / 4.
    let affine = args::affine();
    var squares = 0.0;
    @unroll for (var axis = 0; axis < DIM; axis++) { squares += dot(affine[axis], affine[axis]); }
    speed += 1.5 * sqrt(f32(DIM) * squares) * args::dx();
  }
  args::reduce_fastest(bits_of(speed));
  @if(approach) args::reduce_fastest(bits_of(args::approach::measured(args::position()).x));
}

fn of_faces(site: IVec) {
  var velocity = args::velocity();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    if !args::domain::has_face(site, axis) { velocity[axis] = 0.0; }
  }
  args::reduce_fastest(bits_of(length(velocity)));
}
