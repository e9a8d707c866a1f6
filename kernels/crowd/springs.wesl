// A link is a spring as one of its ends sees it, so each spring has two, and a vertex sums a stretch of them. Edges, z
// and u are vectors towards that end, and z is kept less the edge at the start of the step.
import package::lib::space::Vec;
import package::meshed::springs::growth;

fn first_link() -> u32 { return u32(args::span().x); }
fn end_link() -> u32 { return first_link() + u32(args::span().y); }

fn describe(vertex: u32) {
  for (var link = first_link(); link < end_link(); link++) { args::store_owners(link, vertex); }
}

fn difference(link: u32) { args::set_result(args::values(args::owner()) - args::values(args::other() >> 2u)); }

fn summed(vertex: u32) {
  var sum = Vec();
  for (var link = first_link(); link < end_link(); link++) { sum += args::values(link); }
  args::set_result(sum);
}

// Dᵀ D, in one walk.
fn laplacian(vertex: u32) {
  var sum = Vec();
  for (var link = first_link(); link < end_link(); link++) { sum += args::values(args::others(link) >> 2u); }
  args::set_result(args::span().y * args::values(vertex) - sum);
}

// From the edge, which is `rest` + `moved`, to the nearest one of the rest length.
fn to_rest_length(rest: Vec, moved: Vec) -> Vec {
  return -growth(rest, moved) / max(length(rest + moved), 1e-6 * length(rest)) * (rest + moved);
}
