// Particles to faces, with no atomics: each occupied cell sums its particles into a window of faces,
// and each face then gathers from the windows that cover it, in a fixed order.
// A window is ALONG faces long on the faces' own axis and ACROSS wide on the others, and holds momentum, then mass.

import package::lib::space::{along, DIM, IVec, ivec, Vec};

const WINDOW = args::ALONG * args::ACROSS * select(1, args::ACROSS, DIM == 3);

// The cell offset of entry (i, j, k) of a window, whose axes start with the faces' own.
fn offset_of(axis: i32, i: i32, j: i32, k: i32) -> IVec {
  let across = -(args::ACROSS / 2);
  var offset = along(axis) * (i + 1 - args::ALONG / 2) + along((axis + 1) % DIM) * (j + across);
  @if(DIM3) offset += along((axis + 2) % DIM) * (k + across);
  return offset;
}

fn sum_cell(slot: u32) {
  const A = args::AXIS;
  const B = (A + 1) % DIM;
  const C = (A + 2) % DIM;
  let cell = args::domain::cell_of_index(args::occupied());
  let range = args::sorted::range_of(cell);
  var sums: array<f32, 2 * WINDOW>;
  for (var rank = range.x; rank < range.y; rank++) {
    let particle = args::sorted::particle(rank);
    let within = args::domain::cell_from_world(args::position(particle)) - Vec(cell) - 0.5 + 0.5 * Vec(along(A));
    let mass = args::mass(particle);
    let speed = args::velocity_at(particle, A);
    var slope = Vec();
    @if(affine) @unroll for (var axis = 0; axis < DIM; axis++) {
      slope[axis] = args::domain::dx() * args::affine_at(particle, axis * DIM + A);
    }
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::ACROSS - 1); k++) {
      @unroll for (var j = 0; j < args::ACROSS; j++) {
        let to_row = Vec(offset_of(A, 0, j, k)) - within;
        var row_mass = mass * args::spline::weight(to_row[B]);
        var row_speed = speed + slope[B] * to_row[B];
        @if(DIM3) {
          row_mass *= args::spline::weight(to_row[C]);
          row_speed += slope[C] * to_row[C];
        }
        @unroll for (var i = 0; i < args::ALONG; i++) {
          const entry = (k * args::ACROSS + j) * args::ALONG + i;
          let to_face = f32(i + 1 - args::ALONG / 2) - within[A];
          let share = row_mass * args::spline::weight(to_face);
          sums[entry] += share * (row_speed + slope[A] * to_face);
          sums[WINDOW + entry] += share;
        }
      }
    }
  }
  args::set_sums(sums);
}

// The entry of a window whose place along x, y and z is `at`.
fn entry_at(at: IVec) -> i32 {
  const A = args::AXIS;
  return (select(0, at[(A + 2) % DIM], DIM == 3) * args::ACROSS + at[(A + 1) % DIM]) * args::ALONG + at[A];
}

fn gather(site: IVec) {
  const A = args::AXIS;
  var momentum = 0.0;
  var mass = 0.0;
  let cells = args::domain::cells();
  // The cells whose windows cover this face make a box, from `first` on.
  let size = ivec(args::WIDTH, args::HEIGHT, args::DEPTH);
  let first = site - size / 2;
  let low = max(first, IVec());
  let high = clamp(first + size - 1, IVec(), cells - 1);
  @unroll for (var z = 0; z < args::DEPTH; z++) {
    let layer = first[DIM - 1] + z;
    // Slots count the occupied cells, so two of them tell whether all between is empty.
    let in_domain = DIM == 2 || u32(layer) < u32(cells[DIM - 1]);
    let slab = vec2u(args::domain::cell_index(ivec(low.x, low.y, layer)), args::domain::cell_index(ivec(high.x, high.y, layer)) + 1u);
    if in_domain && args::slots(slab.x) != args::slots(slab.y) {
      @unroll for (var y = 0; y < args::HEIGHT; y++) {
        let start = args::domain::cell_index(ivec(0, clamp(first.y + y, 0, cells.y - 1), layer));
        var slot = args::slots(start + u32(low.x));
        @unroll for (var x = 0; x < args::WIDTH; x++) {
          let next = args::slots(start + u32(clamp(first.x + x + 1, 0, cells.x)));
          // Loading what may not count is cheaper than a branch around each load.
          let counts = next != slot && u32(first.y + y) < u32(cells.y);
          let entry = entry_at(size - 1 - ivec(x, y, z));
          // The slot after the last may lie beyond the array.
          let row = select(0u, slot, counts);
          momentum += select(0.0, args::sums_at(row, entry), counts);
          mass += select(0.0, args::sums_at(row, WINDOW + entry), counts);
          slot = next;
        }
      }
    }
  }
  // In f32 even a tiny mass gives a sound quotient, and dropping it would leak momentum.
  let valid = mass > 1e-30 && args::domain::has_face(site, A);
  args::store_velocity_at(site, A, select(0.0, momentum / mass, valid));
  args::store_mass_at(site, A, select(0.0, mass, valid));
}

fn mark_valid(site: IVec) {
  args::set_valid(u32(dot(select(IVec(), ivec(1, 2, 4), args::masses() > Vec()), IVec(1))));
}
