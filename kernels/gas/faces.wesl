// The pressure on the faces of a cell, from that at its corners.

import package::gas::flags::{has_gas_beside, is_gas};
import package::lib::space::{corner, DIM, IVec, Vec};

struct Faces {
  low: Vec,
  high: Vec,
}

// Zero on a face with no gas on either side.
fn around(cell: IVec, flags: u32) -> Faces {
  var faces = Faces();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    let pressure = Vec(args::pressure(cell + corner(k))) * (2.0 / f32(1 << u32(DIM)));
    @unroll for (var axis = 0; axis < DIM; axis++) {
      if corner(k)[axis] == 0 { faces.low[axis] += pressure[axis]; } else { faces.high[axis] += pressure[axis]; }
    }
  }
  @unroll for (var axis = 0; axis < DIM; axis++) {
    faces.low[axis] *= f32(is_gas(flags) | has_gas_beside(flags, axis, false));
    faces.high[axis] *= f32(is_gas(flags) | has_gas_beside(flags, axis, true));
  }
  return faces;
}

// The force on a cell, per volume.
fn force(cell: IVec, flags: u32) -> Vec {
  let faces = around(cell, flags);
  return (faces.low - faces.high) / args::dx();
}
