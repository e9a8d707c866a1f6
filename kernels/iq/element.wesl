// A box with a linear weight N at each corner.
import package::lib::space::{corner, DIM, IVec, Vec};

const CORNERS = 1 << DIM;
// The integral of each N.
alias Shares = array<f32, CORNERS>;
// A vector for each corner.
alias Column = array<f32, (DIM * CORNERS)>;

// In cells. Points keep this far from a box's faces in its integrals, or a corner of almost no mass would wreck the conditioning.
const MARGIN = 0.1;

// Where in a box a point counts as lying, from 0 to 1. The point is in cells.
fn shifted_within(box: IVec, point: Vec) -> Vec { return clamp(point + 0.5 - Vec(box), Vec(MARGIN), Vec(1.0 - MARGIN)); }

// Minus the integral of each grad N. Along an axis the slope of N is constant, and the two weights sum to 1.
fn gradient_column(shares: Shares, dx: f32) -> Column {
  var column: Column;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    @unroll for (var axis = 0; axis < DIM; axis++) {
      column[DIM * k + axis] = f32(1 - 2 * corner(k)[axis]) * (shares[k] + shares[k ^ (1 << u32(axis))]) / dx;
    }
  }
  return column;
}
