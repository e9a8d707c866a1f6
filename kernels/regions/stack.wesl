fn at(region: u32, row: u32, column: u32) -> f32 {
  return args::values(region * args::per_region() + row * args::per_row() + column * args::per_column());
}
