// Particles to nodes, with no atomics. A thread sums one tile's particles for each node that they can reach.
// Each node then gathers from the tiles that cover it, in a fixed order.
// `source` has `parcel_of(particle)`, and `add_share(sum, parcel, weights, slopes, offsets)`, which takes a node's
// factor on each axis. One that `gathers` also has `begin_tile(origin)`.

import package::lib::space::{DIM, in_cube, IVec, Vec};

const NODES = args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1));

@if(DIM3) fn pick(x: Vec, y: Vec, z: Vec) -> Vec { return Vec(x.x, y.y, z.z); }
@if(!DIM3) fn pick(x: Vec, y: Vec, z: Vec) -> Vec { return Vec(x.x, y.y); }

// A tile's sums lie together, since nodes read them together. The last axis picks the plane, so that they fit more bindings.
fn row_of(slot: u32, node: IVec, channel: i32) -> u32 {
  let in_plane = node.x + (DIM - 2) * args::WIDTH * node.y;
  return slot * (NODES / args::WIDTH * args::CHANNELS) + u32(in_plane * args::CHANNELS + channel);
}

fn sum_tile(slot: u32) {
  let tile = args::tiles::at(slot);
  @if(gathers) args::source::begin_tile(tile.origin);
  var sums: array<vec4f, NODES>;
  var rank = tile.start;
  loop {
    let particle = args::tiles::particle(rank);
    let s = args::stencil::about(args::position(particle), tile.origin);
    let parcel = args::source::parcel_of(particle);
    @unroll for (var i = 0; i < args::WIDTH; i++) {
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
          const entry = (k * args::WIDTH + j) * args::WIDTH + i;
          sums[entry] = args::source::add_share(
            sums[entry],
            parcel,
            pick(s.weights[i], s.weights[j], s.weights[k]),
            pick(s.slopes[i], s.slopes[j], s.slopes[k]),
            pick(s.offsets[i], s.offsets[j], s.offsets[k]),
          );
        }
      }
    }
    rank++;
    if rank >= tile.end { break; }
  }
  @unroll for (var entry = 0; entry < args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1)); entry++) {
    @unroll for (var channel = 0; channel < args::CHANNELS; channel++) {
      let node = in_cube(entry, args::WIDTH);
      args::store_sums_at(row_of(slot, node, channel), node[DIM - 1], sums[entry][channel]);
    }
  }
}

fn gather(site: IVec) {
  const BACK = args::WIDTH - args::SIDE;
  let window = args::slots_window(site - BACK);
  let in_tile = site & IVec(args::SIDE - 1);
  var total = vec4f();
  @unroll for (var index = 0; index < args::REACH * args::REACH * (1 + (DIM - 2) * (args::REACH - 1)); index++) {
    let back = args::SIDE * in_cube(index, args::REACH);
    let slot = args::slots_in(window, BACK - back);
    let node = in_tile + back;
    if slot != 0u {
      @unroll for (var channel = 0; channel < args::CHANNELS; channel++) {
        total[channel] += args::sums_at(row_of(slot - 1u, node, channel), node[DIM - 1]);
      }
    }
  }
  args::set_total(total);
}
