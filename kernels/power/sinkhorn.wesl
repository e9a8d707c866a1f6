// Sums over the plan. A thread keeps a tile's cells in registers, and goes through the particles that reach it.
// K is worked out afresh each time, from one factor for each axis.

import package::lib::space::{DIM, in_cube, Vec};

// Sums of scalings within this range stay finite in f32.
const RANGE = 1e24;
// With none at all, there would be no plan for a body that has been pulled apart a little.
const LEAST_AIR = 0.01;

alias Cells = array<f32, 1 << (2 * DIM)>;

// K over the axes after x, for a row of the tile.
fn across(factors: array<Vec, 4>, row: i32) -> f32 { return factors[row % 4].y * select(1.0, factors[row / 4][DIM - 1], DIM == 3); }

// Σ K s over the particles, at each cell.
fn demands(slot: u32) -> Cells {
  let covered = args::cover::at(slot);
  var cells: Cells;
  for (var entry = covered.start; entry < covered.end; entry++) {
    let particle = args::cover::particle(entry);
    let factors = args::gaussians::factors_in_tile(args::gaussians::of_particle(particle), 4 * covered.tile);
    let scaling = args::of_particles(particle);
    @unroll for (var row = 0; row < 1 << (2 * DIM - 2); row++) {
      @unroll for (var x = 0; x < 4; x++) { cells[4 * row + x] = fma(scaling * factors[x].x, across(factors, row), cells[4 * row + x]); }
    }
  }
  return cells;
}

// Σ K s over the cells, for each particle.
fn supply(slot: u32, cells: Cells) {
  let covered = args::cover::at(slot);
  for (var entry = covered.start; entry < covered.end; entry++) {
    let factors = args::gaussians::factors_in_tile(args::gaussians::of_particle(args::cover::particle(entry)), 4 * covered.tile);
    var sums = vec4f();
    @unroll for (var row = 0; row < 1 << (2 * DIM - 2); row++) {
      @unroll for (var x = 0; x < 4; x++) { sums[x] = fma(across(factors, row), cells[4 * row + x], sums[x]); }
    }
    args::store_supplies(args::places(entry), dot(sums, vec4f(factors[0].x, factors[1].x, factors[2].x, factors[3].x)));
  }
}

// Air gives way as the particles' normalised kernels fill the room around a cell.
fn find_air(slot: u32) {
  let origin = 4 * args::cover::at(slot).tile;
  let filled = demands(slot);
  @unroll for (var k = 0; k < 1 << (2 * DIM); k++) {
    let cell = origin + in_cube(k, 4);
    let air = max(1.0 - filled[k] / (args::packed() * args::room_around(cell)), LEAST_AIR);
    if args::grid::has_cell(cell) { args::store_air(cell, args::capacity(cell) * air); }
  }
}

fn scale_cells(slot: u32) {
  let origin = 4 * args::cover::at(slot).tile;
  var cells = demands(slot);
  @unroll for (var k = 0; k < 1 << (2 * DIM); k++) {
    let cell = origin + in_cube(k, 4);
    var demand = cells[k];
    @if(air) demand += args::air(cell);
    let exists = args::grid::has_cell(cell);
    cells[k] = select(0.0, args::capacity(cell) / demand, exists && demand > 0.0);
    if exists { args::store_of_cells(cell, cells[k]); }
  }
  supply(slot, cells);
}

fn scale_particle(particle: u32) {
  var sum = 0.0;
  let end = min(args::starts(particle + 1u), args::room());
  for (var pair = args::starts(particle); pair < end; pair++) { sum += args::supplies(pair); }
  // A particle deep in a solid reaches no room, whatever its scaling.
  let scaling = select(args::before(), clamp(args::gaussians::volume(particle) / sum, 1.0 / RANGE, RANGE), sum > 0.0);
  args::set_scaling(scaling);
  args::set_change(select(abs(scaling / args::before() - 1.0), 1.0, scaling >= RANGE));
}

// Read by index, so that the kernel before it does not fuse into a reduction's few threads.
fn greatest_change(particle: u32) { args::reduce_error(args::change(particle)); }
