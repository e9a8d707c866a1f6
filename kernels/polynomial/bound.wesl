// Bounds the outer samples' stiffness by parts that each hold one region, beside the row sums of the grid's faces.
// A normal rate is u - g, with u a region's face and g the grid's, and its square is at most 2 u² + 2 g². A shear rate along
// a region's side is u - g + w, with w a slope within the region, and gives 2 u² + 4 g² + 4 w². At a corner, all four faces count 4 times.

import package::lib::edges::edge_between;
import package::lib::space::{along, DIM, IVec, Vec};

fn is_foreign(site: IVec, axis: i32, owner: u32) -> f32 { return f32(args::owners::of_face(site, axis) != owner); }

// With a `turn`, the weight of each face's slope along the axis that many after its own. With none, that of its velocity.
fn at(site: IVec) -> Vec {
  var weights = Vec();
  @unroll for (var a = 0; a < DIM; a++) {
    let owner = args::owners::of_face(site, a);
    @if(turn) {
      const b = (a + args::turn) % DIM;
      weights[a] = 4.0 * args::shear_at(site, edge_between(a, b)) * (1.0 - is_foreign(site - along(b), a, owner));
    }
    @if(!turn) {
      @unroll for (var high = 0; high < 2; high++) {
        weights[a] += 2.0 * args::normal_at(site - along(a) * (1 - high), a);
        @unroll for (var turn = 1; turn < DIM; turn++) {
          const b = (a + turn) % DIM;
          let edge = site + along(b) * high;
          let at_corner = abs(is_foreign(edge, b, owner) - is_foreign(edge - along(a), b, owner));
          let is_tied = is_foreign(site + along(b) * (2 * high - 1), a, owner);
          weights[a] += 2.0 * args::shear_at(edge, edge_between(a, b)) * is_tied * (1.0 + at_corner);
        }
      }
    }
  }
  return weights;
}
