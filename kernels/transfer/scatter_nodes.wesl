// Particles to nodes, with no atomics. A thread sums one tile's particles for each node that they can reach.
// Each node then gathers from the tiles that cover it, in a fixed order.
// A node gets a particle's `value` times its weight on every axis, and for each axis a `term` times its weight on the others.
// `source` has `parcel_of(particle)`, `value(parcel)`, `weights(w)` and `term(parcel, axis, w, slope, offset)`. A value is a
// vector followed by a number. A source that `gathers` also has `begin_tile(origin)`.
// With `share`, the particles are members of groups, and each gives that share of its `parent`'s parcel.

import package::lib::space::{add_scaled, DIM, from_3d, in_cube, IVec, Mat, Vec};

const NODES = args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1));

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
    @if(!share) let parcel = args::source::parcel_of(particle);
    @if(!share) let value = args::source::value(parcel);
    @if(share) let share = args::share(particle);
    @if(share) let parcel = args::source::parcel_of(args::parent(particle));
    @if(share) let value = share * args::source::value(parcel);
    // The nodes share most of their work, and not every shader compiler finds that by itself.
    var w: array<Vec, args::WIDTH>;
    var terms: array<Mat, args::WIDTH>;
    @unroll for (var i = 0; i < args::WIDTH; i++) {
      w[i] = args::source::weights(s.weights[i]);
      @unroll for (var axis = 0; axis < DIM; axis++) {
        terms[i][axis] = args::source::term(parcel, axis, s.weights[i][axis], s.slopes[i][axis], s.offsets[i][axis]);
        @if(share) terms[i][axis] *= share;
      }
    }
    @unroll for (var i = 0; i < args::WIDTH; i++) {
      let row = add_scaled(terms[i][0], w[i].x, from_3d(value.xyz));
      @unroll for (var j = 0; j < args::WIDTH; j++) {
        let layer = add_scaled(w[j].y * row, w[i].x, terms[j][1]);
        let across = w[i].x * w[j].y;
        let number = across * value[DIM];
        @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
          const entry = (k * args::WIDTH + j) * args::WIDTH + i;
          let sum = sums[entry];
          @if(DIM3) sums[entry] = vec4f(add_scaled(add_scaled(sum.xyz, w[k].z, layer), across, terms[k][2]), fma(number, w[k].z, sum.w));
          @if(!DIM3) sums[entry] = sum + vec4f(layer, number, 0.0);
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
