// Between pieces and the vertices of their faces, by barycentric weights.
import package::lib::space::{DIM, Vec};

fn interpolate(piece: u32) {
  let corners = args::corners(args::face());
  var value = Vec();
  @unroll for (var k = 0; k < DIM; k++) { value += args::shares()[k] * args::values(u32(corners[k])); }
  args::set_result(value);
}

fn body_of(piece: u32) { args::set_result(args::body(u32(args::corners_at(args::face(), 0)))); }

fn vertex_of(corner: u32) { args::set_key(u32(args::corners_at(corner / u32(DIM), i32(corner % u32(DIM))))); }

fn spread(vertex: u32) {
  var sum = Vec();
  for (var rank = args::first(vertex); rank < args::first(vertex + 1u); rank++) {
    let face = args::order(rank) / u32(DIM);
    let corner = i32(args::order(rank) % u32(DIM));
    let end = min(args::starts(face + 1u), args::total());
    for (var piece = args::starts(face); piece < end; piece++) { sum += args::shares_at(piece, corner) * args::forces(piece); }
  }
  args::set_result(sum);
}

// How far a unit of force on one piece moves another.
fn between(a: u32, b: u32, on_a: Vec, on_b: Vec) -> f32 {
  let ours = args::corners(args::face(a));
  let theirs = args::corners(args::face(b));
  var sum = 0.0;
  @unroll for (var k = 0; k < DIM; k++) {
    sum += args::weights(u32(ours[k])) * args::shares_at(a, k) * dot(args::shares(b), vec3f(theirs == vec3f(ours[k])));
  }
  return sum * dot(on_a, on_b);
}
