// Transfers by stored weights. The sources are those of scatter_nodes.wesl.

import package::lib::blocks::block_of;
import package::lib::matrix::outer;
import package::lib::space::{corner, DIM, ivec, Mat, to_3d, Vec};

fn flag_block(slot: u32) { args::store_flags(block_of(2 * args::cover::at(slot).tile - 2), 1u); }

// A thread sums the particles that overlap one tile of nodes.
fn to_nodes(slot: u32) {
  let covered = args::cover::at(slot);
  let origin = 2 * covered.tile - 2;
  var sums: array<vec4f, 1 << DIM>;
  for (var entry = covered.start; entry < covered.end; entry++) {
    let particle = args::cover::particle(entry);
    let listed = args::listed::of_particle(particle);
    let parcel = args::source::parcel_of(particle);
    let value = args::source::value(parcel);
    @unroll for (var k = 0; k < 1 << DIM; k++) {
      let node = origin + corner(k) - listed.first;
      let w = args::listed::weight(listed, node);
      let offset = Vec(node) - listed.centre;
      let slope = w * (listed.inverse * offset);
      var terms = Vec();
      @unroll for (var axis = 0; axis < DIM; axis++) {
        terms += args::source::term(parcel, axis, w, slope[axis], args::dx() * offset[axis]);
      }
      sums[k] += args::source::weights(Vec(w)).x * value + vec4f(to_3d(terms), 0.0);
    }
  }
  @unroll for (var k = 0; k < 1 << DIM; k++) { args::store_total(origin + corner(k), sums[k]); }
}

fn to_particle(particle: u32) {
  let listed = args::listed::of_particle(particle);
  var value = Vec();
  var moment = Mat();
  for (var z = 0; z < args::listed::layers(listed); z++) {
    for (var y = 0; y < listed.size.y; y++) {
      for (var x = 0; x < listed.size.x; x += 4) {
        @unroll for (var i = 0; i < 4; i++) {
          let node = ivec(x + i, y, z);
          let part = args::listed::weight(listed, node) * args::values(listed.first + node);
          value += part;
          moment += outer(part, Vec(node) - listed.centre);
        }
      }
    }
  }
  args::set_value(value);
  args::set_affine(moment * listed.inverse);
}
