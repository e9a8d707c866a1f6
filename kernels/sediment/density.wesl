// The mass of a cell about each particle: every node's mass, continued along its gradient to the particle.
// `values` holds the gradient, and the mass last.

import package::lib::space::{DIM, in_cube, IVec};

const NODES = args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1));

var<private> first: IVec;
var<private> nodes: array<vec4f, NODES>;

fn load(origin: IVec) {
  first = origin;
  @if(!periodic) let window = args::values_window(first);
  @unroll for (var entry = 0; entry < args::WIDTH * args::WIDTH * (1 + (DIM - 2) * (args::WIDTH - 1)); entry++) {
    @if(!periodic) nodes[entry] = args::values_in(window, in_cube(entry, args::WIDTH));
    @if(periodic) nodes[entry] = args::values(args::stencil::wrapped(first + in_cube(entry, args::WIDTH)));
  }
}

// With few threads, one takes a whole tile, and loads its nodes once.
fn walk(slot: u32) {
  let tile = args::tiles::at(slot);
  load(tile.origin);
  for (var rank = tile.start; rank < tile.end; rank++) { args::visit(args::tiles::particle(rank)); }
}

// Each axis is summed out in turn, and its part of the gradient then joins the mass.
fn main(particle: u32) {
  let position = args::position();
  @if(!tiles) load(args::stencil::first_node(position));
  let s = args::stencil::about(position, first);
  var total = 0.0;
  @unroll for (var k = 0; k < 1 + (DIM - 2) * (args::WIDTH - 1); k++) {
    var layer = vec2f();
    @unroll for (var j = 0; j < args::WIDTH; j++) {
      var row = vec3f();
      @unroll for (var i = 0; i < args::WIDTH; i++) {
        let node = nodes[(k * args::WIDTH + j) * args::WIDTH + i];
        row = fma(vec3f(s.weights[i].x), vec3f(node.yz, fma(-node.x, s.offsets[i].x, node.w)), row);
      }
      layer += s.weights[j].y * vec2f(row.y, row.z - row.x * s.offsets[j].y);
    }
    @if(DIM3) total += s.weights[k].z * (layer.y - layer.x * s.offsets[k].z);
    @if(!DIM3) total = layer.y;
  }
  args::set_estimate(total);
}
