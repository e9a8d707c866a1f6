// Each vertex sums its own springs, so every spring is met twice. `x` adds to the displacement.
import package::lib::space::{DIM, Vec};

// Shorter than this share of its rest length, a spring has no direction.
const COLLAPSED = 1e-6;

struct Spring {
  other: u32,
  stiffness: f32,
  // Towards this vertex.
  edge: Vec,
  size: f32,
  extension: f32,
}

fn first_link() -> u32 { return u32(args::span().x); }
fn end_link() -> u32 { return first_link() + u32(args::span().y); }
fn stiffness_at(link: u32) -> f32 { return args::stiffness()[args::links(link) & 3u]; }

// |edge + added| - |edge|, in the form that does not cancel.
fn growth(edge: Vec, added: Vec) -> f32 {
  return dot(2.0 * edge + added, added) / max(length(edge + added) + length(edge), 1e-30);
}

fn spring_at(vertex: u32, link: u32) -> Spring {
  let other = args::links(link) >> 2u;
  let rest = args::rest(vertex) - args::rest(other);
  var moved = args::displacement(vertex) - args::displacement(other);
  @if(x) moved += args::x(vertex) - args::x(other);
  let size = max(length(rest + moved), COLLAPSED * length(rest));
  return Spring(other, stiffness_at(link), rest + moved, size, growth(rest, moved));
}

fn value(vertex: u32) {
  var sum = 0.0;
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    sum += s.stiffness * s.extension * s.extension;
  }
  args::reduce_sum(0.25 * sum);
}

fn change(vertex: u32) {
  var sum = vec3f();
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    let step = args::u(vertex) - args::u(s.other);
    let grown = growth(s.edge, step);
    let slope = dot(s.edge + step, step) / max(s.size + grown, COLLAPSED * s.size);
    // A turned spring's extension is rounded to a share of its length, not of itself.
    let rounding = 4e-7 * (s.size * abs(grown) + (abs(s.extension) + abs(grown)) * length(step));
    sum += s.stiffness * vec3f(grown * (s.extension + 0.5 * grown), (s.extension + grown) * slope, rounding);
  }
  args::reduce_sum(0.5 * sum);
}

fn gradient(vertex: u32) {
  var sum = Vec();
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    sum += s.stiffness * s.extension / s.size * s.edge;
  }
  args::set_result(sum);
}

fn product(vertex: u32) {
  var sum = Vec();
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    let motion = args::u(vertex) - args::u(s.other);
    let along = dot(s.edge, motion) / (s.size * s.size) * s.edge;
    var taut = s.extension / s.size;
    @if(projected) taut = max(taut, 0.0);
    sum += s.stiffness * (along + taut * (motion - along));
  }
  args::set_result(sum);
}

fn diagonal(vertex: u32) {
  var sum = Vec();
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    let along = s.edge * s.edge / (s.size * s.size);
    sum += s.stiffness * (along + max(s.extension / s.size, 0.0) * max(1.0 - along, Vec()));
  }
  args::set_result(sum);
}

// Twice the vertex's own block is above the Hessian, and each row's sum of magnitudes is above that block.
fn bound(vertex: u32) {
  var rows: array<Vec, 3>;
  var across = 0.0;
  for (var link = first_link(); link < end_link(); link++) {
    let s = spring_at(vertex, link);
    let taut = max(s.extension / s.size, 0.0);
    let n = s.edge / s.size;
    across += s.stiffness * taut;
    @unroll for (var axis = 0; axis < DIM; axis++) { rows[axis] += s.stiffness * (1.0 - taut) * n[axis] * n; }
  }
  args::set_result(2.0 * (across + abs(rows[0]) + abs(rows[1]) + abs(rows[2])));
}
