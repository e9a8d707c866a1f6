import package::lib::space::{corner, corner_weight, DIM, from_3d, IVec, ivec};

// In cells. A surface lies about half a cell from its particles, unless it was grown or is continued into a solid.
const FARTHEST = 4;

// A weighted mean within one cell, or within more where too few particles are that near.
fn from_particles(row: u32) {
  let centre = args::domain::cell_from_world(from_3d(args::vertex()));
  let cell = args::domain::cell_at(from_3d(args::vertex()));
  var sum = args::values(0u) * 0.0;
  var total = 0.0;
  for (var reach = 1; reach <= FARTHEST && total < 0.01; reach++) {
    for (var z = (2 - DIM) * reach; z <= (DIM - 2) * reach; z++) {
      for (var y = -reach; y <= reach; y++) {
        let range = args::sorted::range_of_row(cell + ivec(0, y, z), reach);
        for (var rank = range.x; rank < range.y; rank++) {
          let particle = args::sorted::particle(rank);
          let offset = (args::domain::cell_from_world(args::position(particle)) - centre) / f32(reach);
          let falloff = max(1.0 - dot(offset, offset), 0.0);
          total += falloff * falloff;
          sum += falloff * falloff * args::values(particle);
        }
      }
    }
  }
  @if(lifted) args::set_result(vec3f(sum / max(total, 1e-20), 0.0));
  @if(!lifted) args::set_result(sum / max(total, 1e-20));
}

fn from_cells(row: u32) {
  let point = args::domain::cell_from_world(from_3d(args::vertex())) - 0.5;
  let first = IVec(floor(point));
  var sum = corner_weight(0, fract(point)) * args::values(first);
  @unroll for (var k = 1; k < 4 * (DIM - 1); k++) { sum += corner_weight(k, fract(point)) * args::values(first + corner(k)); }
  @if(lifted) args::set_result(vec3f(sum, 0.0));
  @if(!lifted) args::set_result(sum);
}
