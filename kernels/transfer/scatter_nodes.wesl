// Particles to nodes, with no atomics. A thread sweeps one run of bins along x, and writes the sums for each slice of
// nodes as it leaves it behind. Each node then gathers from the runs that cover it, in a fixed order.
// `source` has `parcel_of(particle)`, and `share(parcel, weights, slopes, offsets)`, which takes a node's factor on each axis.

import package::lib::blocks::{SHIFT, SIDE, site_in, unpack, within_block};
import package::lib::space::{DIM, IVec, ivec, Vec};

const DEPTH = 1 + (DIM - 2) * (args::WIDTH - 1);
const SLICE = args::WIDTH * DEPTH;

@if(DIM3) fn pick(x: Vec, y: Vec, z: Vec) -> Vec { return Vec(x.x, y.y, z.z); }
@if(!DIM3) fn pick(x: Vec, y: Vec, z: Vec) -> Vec { return Vec(x.x, y.y); }

fn sweep(slot: u32) {
  let start = args::run() << SHIFT;
  let origin = site_in(unpack(args::blocks(start >> 6u)), start);
  var sums: array<vec4f, args::WIDTH * SLICE>;
  var rank = args::first(start);
  for (var x = 0; x < SIDE + args::WIDTH - 1; x++) {
    let end = args::first(start + u32(min(x + 1, SIDE)));
    for (; rank < end; rank++) {
      let particle = args::order(rank);
      let s = args::stencil::about(args::position(particle), origin + ivec(x, 0, 0));
      let parcel = args::source::parcel_of(particle);
      @unroll for (var i = 0; i < args::WIDTH; i++) {
        @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
          @unroll for (var j = 0; j < args::WIDTH; j++) {
            sums[i * SLICE + k * args::WIDTH + j] += args::source::share(
              parcel,
              pick(s.weights[i], s.weights[j], s.weights[k]),
              pick(s.slopes[i], s.slopes[j], s.slopes[k]),
              pick(s.offsets[i], s.offsets[j], s.offsets[k]),
            );
          }
        }
      }
    }
    @unroll for (var entry = 0; entry < args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1)); entry++) {
      @unroll for (var channel = 0; channel < args::CHANNELS; channel++) {
        args::store_sums_at(slot, (x * SLICE + entry) * args::CHANNELS + channel, sums[entry][channel]);
      }
      @unroll for (var i = 1; i < args::WIDTH; i++) { sums[(i - 1) * SLICE + entry] = sums[i * SLICE + entry]; }
      sums[(args::WIDTH - 1) * SLICE + entry] = vec4f();
    }
  }
}

fn gather(site: IVec) {
  const BACK = args::WIDTH - 1;
  let window = args::slots_window(site - BACK);
  let x = within_block(site).x;
  var total = vec4f();
  // The run of the node's own block, then the end of the one before it.
  for (var slice = x; slice < SIDE + BACK; slice += SIDE) {
    @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        let slot = args::slots_in(window, ivec(select(0, BACK, slice == x), BACK - j, BACK - k));
        if slot != 0u {
          @unroll for (var channel = 0; channel < args::CHANNELS; channel++) {
            total[channel] += args::sums_at(slot - 1u, (slice * SLICE + k * args::WIDTH + j) * args::CHANNELS + channel);
          }
        }
      }
    }
  }
  args::set_total(total);
}
