// Dual contouring (Ju, Losasso, Schaefer and Warren, 2002). Each cell that the surface crosses gets the point nearest to
// the tangent planes at its edges, which keeps corners sharp. The fourth component is the distance at its lowest corner.
import package::lib::cramer::cramer;
import package::lib::space::{along, corner, DIM, IVec, Mat, to_3d, Vec};
import package::lib::matrix::{diagonal, outer};

// Where the planes leave the point free, this holds it near the mean of the crossings.
const SLACK = 0.02;

fn solved(matrix: Mat, wanted: Vec) -> Vec { return cramer(matrix, wanted) / determinant(matrix); }

fn world(cell: IVec, local: Vec) -> Vec { return args::origin() + (Vec(cell) + local) * args::spacing(); }

fn main(cell: IVec) {
  var planes = Mat();
  var offsets = Vec();
  var sum = Vec();
  var count = 0.0;
  for (var edge = 0; edge < (DIM << u32(DIM)); edge++) {
    let start = corner(edge / DIM);
    let axis = along(edge % DIM);
    let is_inside = args::distances(cell + start) < 0.0;
    if dot(start, axis) == 1 || is_inside == (args::distances(cell + start + axis) < 0.0) { continue; }
    var crossing = Vec(start) + 0.5 * Vec(axis);
    for (var step = 0.25; step > 1e-5; step *= 0.5) {
      crossing += select(-step, step, (args::shape::distance_to(world(cell, crossing)) < 0.0) == is_inside) * Vec(axis);
    }
    let normal = args::shape::normal(world(cell, crossing), 0.01 * args::spacing());
    planes += outer(normal, normal);
    offsets += normal * dot(normal, crossing);
    sum += crossing;
    count += 1.0;
  }
  var point = select(Vec(0.5), sum / max(count, 1.0), count > 0.0);
  for (var again = 0; again < 2; again++) { point += solved(planes + diagonal(Vec(SLACK)), offsets - planes * point); }
  args::set_result(vec4f(to_3d(world(cell, clamp(point, Vec(), Vec(1.0)))), args::distances(cell)));
}
