// The global step's stiffness, Σ V0 ∇w_iᵀ metric ∇w_j: one number for each node j within a stencil's width of node i.
import package::lib::blocks::{ABSENT, block_of};
import package::lib::space::{add_scaled, corner, DIM, in_cube, IVec, Vec};
import package::transfer::bin_order::bin_in_block;

const REACH = args::WIDTH - 1;
const SPAN = 2 * REACH + 1;
const NODES = args::WIDTH * args::WIDTH * (1 + (DIM - 2) * REACH);
const ENTRIES = SPAN * SPAN * (1 + (DIM - 2) * (SPAN - 1));

fn entry_of(offset: IVec) -> i32 { return dot(offset + REACH, package::lib::space::ivec(1, SPAN, SPAN * SPAN)); }

// What the particles of one bin give between their node at `own` and each of their nodes.
fn sum_bin(first: IVec, own: IVec, start: u32, end: u32) -> array<f32, NODES> {
  var sums: array<f32, NODES>;
  for (var rank = start; rank < end; rank++) {
    let particle = args::order(rank);
    let s = args::stencil::about(args::position(particle), first);
    var w = Vec();
    var slope = Vec();
    @unroll for (var i = 0; i < args::WIDTH; i++) {
      w = select(w, s.weights[i], own == IVec(i));
      slope = select(slope, s.slopes[i], own == IVec(i));
    }
    let pull = args::metric(particle) * (slope * package::lib::matrix::cofactors(w));
    @unroll for (var i = 0; i < args::WIDTH; i++) {
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        let layer = pull.x * s.slopes[i].x * s.weights[j].y + s.weights[i].x * (pull.y * s.slopes[j].y);
        @if(!DIM3) sums[j * args::WIDTH + i] += layer;
        @unroll for (var k = 0; k < (DIM - 2) * args::WIDTH; k++) {
          @if(DIM3) sums[(k * args::WIDTH + j) * args::WIDTH + i] += layer * s.weights[k].z + s.weights[i].x * s.weights[j].y * (pull.z * s.slopes[k].z);
        }
      }
    }
  }
  return sums;
}

// A node gathers from the bins that reach it, and from those that reach its images beyond periodic sides.
fn assemble(site: IVec) {
  if args::mass() <= 0.0 { return; }
  var entries: array<f32, ENTRIES>;
  let cells = args::domain::cells();
  let shift = select(-cells, cells, site <= IVec(3));
  for (var index = 0; index < NODES * args::IMAGES; index++) {
    let image = site + shift * corner(index / NODES);
    let own = in_cube(index % NODES, args::WIDTH);
    let first = image - own;
    let block = args::table(block_of(first));
    if block >= ABSENT || any(args::domain::wrapped(image) != site) { continue; }
    let bin = block + bin_in_block(first);
    let sums = sum_bin(first, own, args::first(bin), args::first(bin + 1u));
    let base = entry_of(-own);
    @unroll for (var node = 0; node < args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1)); node++) {
      entries[base + entry_of(in_cube(node, args::WIDTH) - REACH)] += sums[node];
    }
  }
  args::set_entries(entries);
  args::set_diagonal(args::mass() + entries[ENTRIES / 2]);
}

// A row sums to zero, so it acts on differences. A body in free flight then feels no rounding, however stiff.
fn multiply(site: IVec) {
  if args::mass() <= 0.0 { return; }
  let here = args::x(site);
  let row = args::entries_row(site);
  @if(windowed) let window = args::x_window(site - REACH);
  var sum = Vec();
  for (var line = 0; line < ENTRIES / SPAN; line++) {
    let start = in_cube(line * SPAN, SPAN);
    @unroll for (var i = 0; i < 2 * args::WIDTH - 1; i++) {
      let offset = start + package::lib::space::ivec(i, 0, 0);
      @if(windowed) let there = args::x_in(window, offset);
      @if(!windowed) let there = args::x(args::domain::wrapped(site - REACH + offset));
      sum = add_scaled(sum, args::entries_of_at(row, line * SPAN + i), there - here);
    }
  }
  args::set_product(add_scaled(sum, args::mass(), here));
}
