// Pieces by cell, from layer -1 on.
import package::lib::space::IVec;

fn key_of(cell: IVec) -> u32 {
  let size = args::cells() + 1;
  var key = (cell.y + 1) * size.x + cell.x + 1;
  @if(DIM3) key += (cell.z + 1) * size.x * size.y;
  return u32(key);
}

@if(first)
fn range(cell: IVec) -> vec2u {
  if any(cell < IVec(-1)) || any(cell >= args::cells()) { return vec2u(); }
  return vec2u(args::first(key_of(cell)), args::first(key_of(cell) + 1u));
}

@if(order)
fn row(rank: u32) -> u32 { return args::order(rank); }

@if(cell)
fn main(piece: u32) { args::set_key(key_of(min(IVec(args::cell()), args::cells() - 1))); }
