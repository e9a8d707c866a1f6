// The lines of a field along one axis, and how they continue past their ends. Each component lies on the axis's nodes
// or in its cells. A wall makes node values odd and cell values even; an open side, the reverse.

import package::lib::space::{along, IVec, Vec};

// 1 for the components that lie on nodes, and 0 for the others.
fn on_nodes() -> Vec { return args::on_nodes(); }
fn by_staggering(node: f32, cell: f32) -> Vec { return select(Vec(cell), Vec(node), on_nodes() != Vec()); }

fn site(line: IVec, index: i32) -> IVec { return select(line, IVec(index), along(args::axis()) == IVec(1)); }
fn index_of(site: IVec) -> i32 { return dot(site, along(args::axis())); }

// The sign that node values take in a mirror at each end.
fn low_sign() -> f32 { return args::signs().x; }
fn high_sign() -> f32 { return args::signs().y; }
fn is_periodic() -> bool { return args::periodic() != 0; }

struct Image { index: i32, sign: f32 }

// Two mirrors make a period of 2 count, which is a power of two. So any number of reflections takes a few bit operations.
fn image(index: i32, count: i32, last: i32, mirror: f32) -> Image {
  let within = index & (2 * count - 1);
  let is_mirrored = within > last;
  let sign = select(1.0, low_sign() * high_sign(), (index & (2 * count)) != 0) * select(1.0, mirror, is_mirrored);
  let reflected = select(within, count + last - within, is_mirrored);
  return Image(select(reflected, index & (count - 1), is_periodic()), sign);
}

// On a line of `count` cells. A node on a wall holds zero.
fn node_image(index: i32, count: i32) -> Image {
  let found = image(index, count, count, high_sign());
  let is_on_wall = ((found.index == 0) & (low_sign() < 0.0)) | ((found.index == count) & (high_sign() < 0.0));
  return Image(found.index, select(found.sign, 0.0, is_on_wall));
}

fn cell_image(index: i32, count: i32) -> Image { return image(index, count, count - 1, select(-high_sign(), 1.0, is_periodic())); }

// The details of both families reflect alike.
fn detail_image(index: i32, count: i32) -> Image { return image(index, count, count - 1, high_sign()); }
