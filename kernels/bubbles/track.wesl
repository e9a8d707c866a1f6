// The graph that particles make of old and new regions. Even nodes are the new ones, and odd nodes the old.

import package::lib::space::{along, DIM, in_cube, IVec};

// Labels are carried as f32, which counts no further.
const LAST_LABEL = 16777216.0;

fn new_node(label: u32) -> u32 { return 2u * label - 2u; }
fn old_node(label: u32) -> u32 { return 2u * label - 1u; }
fn old_label() -> u32 { return u32(clamp(args::stamp(), 0.0, LAST_LABEL)); }

fn root_of(node: u32) -> u32 {
  var root = node;
  loop {
    let parent = args::parents(root);
    if parent == root { return root; }
    root = parent;
  }
}

// Whatever the order of threads, a component ends with its least node as root.
fn unite(first: u32, second: u32) {
  var a = first;
  var b = second;
  loop {
    a = root_of(a);
    b = root_of(b);
    if a == b { break; }
    let child = max(a, b);
    b = min(a, b);
    a = args::parents_min(child, b);
    if a == child { break; }
  }
}

// Whether open faces lead to a neighbour, along the last axis first, as labels spread for stamping.
fn is_reached(cell: IVec, offset: IVec) -> bool {
  var is_open = true;
  @if(open) {
    var at = cell;
    @unroll for (var back = 0; back < DIM; back++) {
      let next = at + along(DIM - 1 - back) * offset;
      is_open &= all(next == at) || args::open_at(max(at, next), DIM - 1 - back) > 0.0;
      at = next;
    }
  }
  return is_open;
}

fn link(particle: u32) {
  // One more than the greatest old label, or 0 if no particle has been stamped yet.
  args::reduce_stamped(old_label() + u32(args::stamp() != 0.0));
  if old_label() == 0u || old_node(old_label()) >= args::nodes() { return; }
  let old = old_node(old_label());
  let volume = bitcast<u32>(args::stamped_volume());
  if args::inherited(old) < volume { args::inherited_max(old, volume); }
  let cell = args::domain::cell_at(args::position());
  var linked = 0u;
  for (var k = 0; k < 9 + 18 * (DIM - 2); k++) {
    let offset = in_cube(k, 3) - 1;
    let label = args::label(cell + offset);
    if label == 0u || label == linked || new_node(label) >= args::nodes() { continue; }
    if !is_reached(cell, offset) { continue; }
    unite(old, new_node(label));
    linked = label;
  }
}

fn find_root(node: u32) {
  args::set_region(root_of(node));
  args::set_item(node);
}

// The new volume, the old rest volume, and how many are ambient.
fn sum_piece(piece: u32) {
  var totals = vec3f();
  for (var k = args::piece::first(); k < args::piece::end(); k++) {
    let node = args::piece::item(k);
    if node % 2u == 1u {
      let rest = bitcast<f32>(args::inherited(node));
      totals += vec3f(0.0, max(rest, 0.0), f32(rest < 0.0));
    } else if node / 2u < args::count() {
      totals.x += args::volumes(node / 2u);
      @if(ambient) totals.z += args::ambient(node / 2u);
    }
  }
  args::set_totals(totals);
}

fn share_out(row: u32) {
  let node = new_node(row + 1u);
  if args::volume() == 0.0 || node >= args::nodes() { return; }
  let totals = args::totals(args::roots(node));
  args::set_rest(args::volume() * select(totals.y / totals.x, 1.0, totals.z > 0.0 || args::stamped() == 0u));
}
