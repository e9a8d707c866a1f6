// Link `k` of a cell, given the cell's row. It is zero where there is no such row.

import package::lib::blocks::ABSENT;
import package::lib::space::IVec;

fn at(cell: IVec, row: u32, k: i32) -> f32 {
  @if(!order) return args::values_of_at(row, k);
  @if(order) return select(0.0, args::values_at(select(0u, args::order::place_of(cell, row), row < ABSENT), k), row < ABSENT);
}
