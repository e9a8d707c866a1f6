// The liquid's columns of C: from pressures to the velocities on centres, and back, each as a gather.
import package::iq::element::{Column, CORNERS};
import package::iq::kinds::{TOUCHED, UNEVEN, WALLED};
import package::lib::space::{corner, DIM, IVec, Vec};

// The size of each entry in the column of a whole box.
fn whole_entry() -> f32 { return args::domain::cell_volume() / args::domain::dx() / f32(CORNERS / 2); }

// M⁻¹ Cᵀ z.
fn push(centre: IVec) {
  let around = args::around();
  if around == 0u { return; }
  let window = args::pressure_window(centre);
  var rows: array<u32, CORNERS>;
  var pressures: array<f32, CORNERS>;
  var sum = Vec();
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    rows[k] = args::pressure_row_in(window, corner(k));
    pressures[k] = args::pressure_of(rows[k]);
    sum += pressures[k] * Vec(2 * corner(k) - 1);
  }
  sum *= whole_entry();
  if (around & UNEVEN) != 0u {
    sum = Vec();
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      @unroll for (var axis = 0; axis < DIM; axis++) { sum[axis] += pressures[k] * args::columns_of_at(rows[k], DIM * (CORNERS - 1 - k) + axis); }
    }
  }
  @if(wall) if (around & WALLED) != 0u {
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      let slot = args::slots_of(rows[k]);
      if slot != 0u {
        let pressure = args::wall_pressure(slot - 1u);
        @unroll for (var axis = 0; axis < DIM; axis++) { sum[axis] += pressure * args::wall_at(slot - 1u, DIM * (CORNERS - 1 - k) + axis); }
      }
    }
  }
  @if(contact) if (around & TOUCHED) != 0u {
    let contacts = args::contact_pressure_window(centre);
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      let row = args::contact_pressure_row_in(contacts, corner(k));
      let pressure = args::contact_pressure_of(row);
      @unroll for (var axis = 0; axis < DIM; axis++) { sum[axis] += pressure * args::contact_of_at(row, DIM * (CORNERS - 1 - k) + axis); }
    }
  }
  args::set_result(sum * args::inverse_mass());
}

// What a corner adds to its box's row: of C v, or, where the values are 1 / M, of the diagonal of C M⁻¹ Cᵀ.
@if(!squared) fn term(entry: Vec, value: Vec) -> f32 { return dot(entry, value); }
@if(squared) fn term(entry: Vec, value: Vec) -> f32 { return dot(entry, entry * value); }

var<private> values: array<Vec, CORNERS>;

fn load_corners(box: IVec) {
  let window = args::values_window(box - 1);
  @unroll for (var k = 0; k < 1 << DIM; k++) { values[k] = args::values_in(window, corner(k)); }
}

fn row_of(column: Column) -> f32 {
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) {
    var entry: Vec;
    @unroll for (var axis = 0; axis < DIM; axis++) { entry[axis] = column[DIM * k + axis]; }
    sum += term(entry, values[k]);
  }
  return sum;
}

fn box_row(box: IVec) {
  let kind = args::kinds();
  if kind == 0u { return; }
  load_corners(box);
  var sum = 0.0;
  @unroll for (var k = 0; k < 1 << DIM; k++) { sum += term(whole_entry() * Vec(1 - 2 * corner(k)), values[k]); }
  if (kind & UNEVEN) != 0u { sum = row_of(args::columns_of(args::row())); }
  args::set_result(sum);
}

fn wall_row(row: u32) {
  load_corners(IVec(args::box()));
  args::set_result(row_of(args::column()));
}

fn contact_row(box: IVec) {
  if args::wetted() == 0.0 { return; }
  load_corners(box);
  args::set_result(row_of(args::columns_of(args::row())));
}
