// The rows of E where levels meet. Each junction has room for TERMS terms, and the spare ones are zero.

import package::lib::blocks::unpack;
import package::lib::edges::{first_axis, second_axis};
import package::lib::space::{along, DIM, IVec};
import package::octree::levels::{CHILD_FACES, child_face, coarser, volume, width};
import package::octree::terms::{term_of, TERMS};

fn list(row: u32) {
  var junction = args::before(row);
  for (var bits = args::joints(); bits != 0u && junction < args::room(); bits &= bits - 1u) {
    args::store_samples(junction, 8u * row + firstTrailingBit(bits));
    junction++;
  }
}

var<private> next_term: u32;
var<private> magnitudes: i32;

// A face's whole weight, so that the means of faces and of their children have whole weights too.
const UNIT = 2 * CHILD_FACES;

// A face that is split is the mean of its children, and one that is part of a larger face has that one's value.
fn add_face(level: i32, site: IVec, axis: i32, weight: i32) {
  let held_at = max(args::layout::face_level(level, site, axis), level - 1);
  let parts = select(1, CHILD_FACES, held_at < level);
  let first = args::rows::first_place(held_at);
  for (var k = 0; k < parts; k++) {
    let face = select(coarser(site, max(held_at - level, 0)), child_face(site, axis, k), held_at < level);
    let row = args::rows::row_from(first, args::rows::shape(held_at), face);
    if row != 0u {
      args::store_terms(next_term, term_of(select(weight, weight / CHILD_FACES, held_at < level), row, axis));
      next_term++;
    }
  }
  magnitudes += abs(weight);
}

// How far a sample's volume reaches along b, in cells of its level.
fn extent(level: i32, edge: IVec, a: i32, b: i32) -> f32 {
  var sum = 0.0;
  @unroll for (var high = 0; high < 2; high++) {
    let is_coarse = args::tree::finer_about(level, edge - along(b) * (1 - high), a) > level;
    sum += select(select(0.5, 1.0, is_coarse), 0.0, args::tree::is_side(level, edge, b, high == 1));
  }
  return sum;
}

// In half cells.
fn span(level: i32, edge: IVec, a: i32, b: i32) -> i32 {
  return max(args::layout::side(level, edge, a, b, false).distance + args::layout::side(level, edge, a, b, true).distance, 1);
}

// A rate is written over a common denominator, and per cell of its level. The stiffness makes up for both.
fn write_terms(junction: u32) {
  let row = args::samples() >> 3u;
  let sample = i32(args::samples() & 7u);
  let site = unpack(args::sites(row)) - 1;
  let level = args::levels(row);
  next_term = junction * u32(TERMS);
  magnitudes = 0;
  var stiffness = args::scale() * volume(level);
  var denominator = f32(UNIT) * width(level);
  if sample < DIM {
    stiffness *= 2.0 * args::viscosity::in_cell(level, site);
    for (var high = 0; high < 2; high++) { add_face(level, site + high * along(sample), sample, UNIT * (2 * high - 1)); }
  } else {
    let a = first_axis(sample - DIM);
    let b = second_axis(sample - DIM);
    let spans = vec2i(span(level, site, a, b), span(level, site, b, a));
    stiffness *= args::viscosity::on_edge(level, site, a, b) * extent(level, site, a, b) * extent(level, site, b, a);
    denominator *= 0.5 * f32(spans.x * spans.y);
    for (var turn = 0; turn < 4; turn++) {
      let axes = select(vec2(a, b), vec2(b, a), turn >= 2);
      let side = args::layout::side(level, site, axes.x, axes.y, (turn & 1) == 1);
      let is_mean = any(side.first != side.second);
      let weight = (2 * (turn & 1) - 1) * select(spans.y, spans.x, turn >= 2) * select(UNIT, UNIT / 2, is_mean);
      for (var k = 0; k <= i32(is_mean) && !side.is_wall; k++) { add_face(side.level, select(side.first, side.second, k == 1), axes.x, weight); }
    }
  }
  for (; next_term < (junction + 1u) * u32(TERMS); next_term++) { args::store_terms(next_term, 0u); }
  args::set_stiffness(stiffness / (denominator * denominator));
  args::set_magnitudes(f32(magnitudes));
}
