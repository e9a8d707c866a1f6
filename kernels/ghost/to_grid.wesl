// Each site of the pressure sums over the particles of its boxes: one for DEGREE 0, and the 2^DIM round it for 1.
import package::lib::space::{corner, DIM, IVec, product, Vec};

// A crushed particle still counts for this share of its rest volume.
const LEAST_VOLUME = 0.05;

// Its present volume, its weight in the mean pressure, that times its pressure, and its compliance.
fn weigh(particle: u32) {
  let stiffness = args::stiffness();
  if stiffness == 0.0 { return; }
  let volume = args::rest_volume() * max(1.0 + args::dilation(), LEAST_VOLUME);
  // A soft particle gives way to a stiff one's pressure, so it counts for more. A plain mean would make energy there.
  let weight = args::rest_volume() * max(1.0 + args::strain(), LEAST_VOLUME) / stiffness;
  @if(incompressible) args::set_parcel(vec4f(volume, weight, 0.0, 0.0));
  @if(!incompressible) args::set_parcel(vec4f(volume, weight, -weight * stiffness * args::strain(), args::rest_volume() / stiffness));
}

fn gather(site: IVec) {
  const WIDTH = 3 + args::DEGREE;
  var columns: array<f32, (DIM * WIDTH * WIDTH * (1 + (DIM - 2) * (WIDTH - 1)))>;
  var sums = vec4f();
  @unroll for (var k = 0; k < 1 << (DIM * args::DEGREE); k++) {
    let box = site - args::DEGREE + corner(k);
    let range = args::boxes::range_of(box);
    for (var rank = range.x; rank < range.y; rank++) {
      let particle = args::boxes::particle(rank);
      let position = args::position(particle);
      var parcel = args::parcels(particle);
      if args::DEGREE == 1 { parcel *= product(max(1.0 - abs(args::stencil::in_cells(position) + 0.5 - Vec(site)), Vec())); }
      sums += parcel;
      let s = args::stencil::about(position, box - 1);
      @unroll for (var n = 0; n < 9 + 18 * (DIM - 2); n++) {
        @unroll for (var axis = 0; axis < DIM; axis++) {
          var slope = parcel.x;
          @unroll for (var along = 0; along < DIM; along++) {
            const i = vec3i(n % 3, n / 3 % 3, n / 9)[along];
            slope *= select(s.weights[i][along], s.slopes[i][along], along == axis);
          }
          const entry = n % 3 + k % 2 + WIDTH * (n / 3 % 3 + k / 2 % 2 + WIDTH * (n / 9 + k / 4));
          columns[DIM * entry + axis] -= slope;
        }
      }
    }
  }
  if sums.y <= 0.0 { return; }
  args::set_volume(sums.x);
  args::set_pressure(sums.z / sums.y);
  args::set_compliance(sums.w);
  args::set_columns(columns);
}
