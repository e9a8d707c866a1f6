// Sums over the plan. A thread keeps a tile's cells in registers, and goes through the particles that reach it.
// K is worked out afresh each time, from one factor for each axis.

import package::lib::space::{DIM, in_cube, IVec, Vec};

// Sums of scalings within this range stay finite in f32.
const RANGE = 1e24;
// With none at all, there would be no plan for a body that has been pulled apart a little.
const LEAST_AIR = 0.01;

alias Cells = array<f32, 1 << (2 * DIM)>;
alias Factors = array<Vec, 4>;

fn factors_of(particle: u32, origin: IVec) -> Factors {
  let gaussian = args::gaussians::of_particle(particle);
  var factors: Factors;
  @unroll for (var i = 0; i < 4; i++) { factors[i] = args::gaussians::factors(gaussian, origin + i); }
  return factors;
}

fn kernel_at(factors: Factors, cell: IVec) -> f32 {
  @if(DIM3) return args::gaussians::cut(factors[cell.x].x * (factors[cell.y].y * factors[cell.z].z));
  @if(!DIM3) return args::gaussians::cut(factors[cell.x].x * factors[cell.y].y);
}

// Σ K s over the particles, at each cell.
fn demands(slot: u32) -> Cells {
  let covered = args::cover::at(slot);
  var cells: Cells;
  for (var entry = covered.start; entry < covered.end; entry++) {
    let particle = args::cover::particle(entry);
    let factors = factors_of(particle, 4 * covered.tile);
    let scaling = args::of_particles(particle);
    @unroll for (var k = 0; k < 1 << (2 * DIM); k++) { cells[k] = fma(kernel_at(factors, in_cube(k, 4)), scaling, cells[k]); }
  }
  return cells;
}

// Σ K s over the cells, for each particle.
fn supply(slot: u32, cells: Cells) {
  let covered = args::cover::at(slot);
  for (var entry = covered.start; entry < covered.end; entry++) {
    let factors = factors_of(args::cover::particle(entry), 4 * covered.tile);
    var sums = vec4f();
    @unroll for (var k = 0; k < 1 << (2 * DIM); k++) { sums[k % 4] = fma(kernel_at(factors, in_cube(k, 4)), cells[k], sums[k % 4]); }
    args::store_supplies(args::places(entry), (sums.x + sums.y) + (sums.z + sums.w));
  }
}

fn supply_capacity(slot: u32) {
  let origin = 4 * args::cover::at(slot).tile;
  var cells: Cells;
  @unroll for (var k = 0; k < 1 << (2 * DIM); k++) {
    let cell = origin + in_cube(k, 4);
    cells[k] = select(0.0, args::capacity(cell), args::grid::has_cell(cell));
  }
  supply(slot, cells);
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
