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

fn partial(axis: i32, slot: u32, entry: i32) -> f32 {
  @if(DIM3) if axis == 2 { return args::z_sums_at(slot, entry); }
  if axis == 1 { return args::y_sums_at(slot, entry); }
  return args::x_sums_at(slot, entry);
}

// The window entry by which a cell reaches the face `offset` from it, or -1.
fn entry_of(axis: i32, offset: IVec) -> i32 {
  let i = offset[axis] - 1 + args::ALONG / 2;
  let j = offset[(axis + 1) % DIM] + args::ACROSS / 2;
  let k = select(0, offset[(axis + 2) % DIM] + args::ACROSS / 2, DIM == 3);
  let inside = u32(i) < args::ALONG && u32(j) < args::ACROSS && u32(k) < args::ACROSS;
  return select(-1, (k * args::ACROSS + j) * args::ALONG + i, inside);
}

fn gather(site: IVec) {
  var momentum = Vec();
  var mass = Vec();
  let width = args::domain::cells().x;
  @unroll for (var z = (DIM - 2) * args::LOW; z < 1 + (DIM - 2) * args::HIGH; z++) {
    @unroll for (var y = args::LOW; y < args::HIGH + 1; y++) {
      let row = ivec(0, site.y + y, site[DIM - 1] + z);
      if args::domain::has_cell(row) {
        // Slots count the occupied cells, so a row's first and last tell whether it is empty.
        let start = args::domain::cell_index(row);
        var slot = args::slots(start + u32(clamp(site.x + args::LOW, 0, width)));
        if slot != args::slots(start + u32(min(site.x + args::HIGH + 1, width))) {
          @unroll for (var x = args::LOW; x < args::HIGH + 1; x++) {
            let next = args::slots(start + u32(clamp(site.x + x + 1, 0, width)));
            if next != slot {
              @unroll for (var axis = 0; axis < DIM; axis++) {
                let entry = entry_of(axis, -ivec(x, y, z));
                if entry >= 0 {
                  momentum[axis] += partial(axis, slot, entry);
                  mass[axis] += partial(axis, slot, WINDOW + entry);
                }
              }
            }
            slot = next;
          }
        }
      }
    }
  }
  var velocity = Vec();
  var valid = 0u;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    // In f32 even a tiny mass gives a sound quotient, and dropping it would leak momentum.
    if mass[axis] > 1e-30 && args::domain::has_face(site, axis) {
      velocity[axis] = momentum[axis] / mass[axis];
      valid |= 1u << u32(axis);
    } else {
      mass[axis] = 0.0;
    }
  }
  args::set_velocity(velocity);
  args::set_mass(mass);
  args::set_valid(valid);
}
