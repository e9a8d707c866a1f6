// Between the pieces of a solid's surface and the stress cells of one family: with `edge` -1, the cells themselves.
import package::lib::edges::{as_edges, first_axis, second_axis};
import package::lib::space::{DIM, IVec, Vec};
import package::monolith::stress::{along_axes, Normal, trace_free};

fn is_active(site: IVec) -> bool { return ((args::activity(site) >> u32(args::edge + 1)) & 1u) == 1u; }

fn on_edge(value: f32) -> package::lib::edges::Edges {
  return as_edges(select(vec3f(), vec3f(value), vec3i(0, 1, 2) == vec3i(args::edge)));
}

// A vector with its two components about the edge swapped, and no other.
fn swapped(v: Vec) -> Vec {
  const edge = max(args::edge, 0);
  var result = Vec();
  result[first_axis(edge)] = v[second_axis(edge)];
  result[second_axis(edge)] = v[first_axis(edge)];
  return result;
}

fn add_up(site: IVec) {
  if any(site >= args::extent()) { return; }
  var net = args::net();
  var area = args::area();
  let range = args::pieces::range(site);
  for (var rank = range.x; rank < range.y; rank++) {
    let piece = args::areas(args::pieces::row(rank));
    net += piece;
    area += length(piece);
  }
  args::set_net(net);
  args::set_area(area);
}

// Shares out what a cell's pieces lack of closing it, so that a common translation strains nothing.
fn close(piece: u32) {
  let site = IVec(args::cell());
  if any(site < IVec()) || any(site >= args::extent()) || !is_active(site) { return; }
  let lack = args::gap(site) - args::net(site);
  args::set_closed(args::piece() + lack * length(args::piece()) / max(args::area(site), 1e-20));
}

fn rates(site: IVec) {
  if !is_active(site) { return; }
  var sum = Vec();
  let range = args::pieces::range(site);
  for (var rank = range.x; rank < range.y; rank++) {
    let piece = args::pieces::row(rank);
    @if(is_shear) sum += swapped(args::areas(piece)) * args::velocities(piece);
    @if(!is_shear) sum += args::areas(piece) * args::velocities(piece);
  }
  @if(is_shear) args::set_result(args::result() + on_edge(dot(sum, Vec(1.0))));
  @if(!is_shear) args::set_result(args::result() + trace_free(sum));
}

// As if a cell's pieces moved as one, with the mobility that `velocities` gives each.
fn diagonal(site: IVec) {
  if !is_active(site) { return; }
  var sum = 0.0;
  let range = args::pieces::range(site);
  for (var rank = range.x; rank < range.y; rank++) {
    let piece = args::pieces::row(rank);
    sum += length(args::areas(piece)) * sqrt(max(args::velocities(piece).x, 0.0));
  }
  @if(is_shear) args::set_result(args::result() + on_edge(sum * sum / f32(DIM)));
  @if(!is_shear) args::set_result(args::result() + Normal(sum * sum / f32(DIM * DIM)));
}

fn drag(piece: u32) {
  let site = IVec(args::cell());
  @if(is_shear) args::set_force(swapped(args::piece()) * args::stress_at(site, max(args::edge, 0)));
  @if(!is_shear) args::set_force(args::piece() * along_axes(args::stress(site)));
}
