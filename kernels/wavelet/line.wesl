// The lines of a field along one axis, and how they continue past their ends. Each component lies on the axis's nodes
// or in its cells. A wall makes node values odd and cell values even; an open side, the reverse.
//
// A line of n cells keeps the m details of a level in slots m to 2 m - 1, and its coarsest values in the
// slots below those and in slot n.

import package::lib::space::{along, IVec};

fn components() -> i32 { return args::components(); }
fn is_on_nodes(component: i32) -> bool { return ((args::on_nodes() >> u32(component)) & 1) == 1; }

fn site(line: IVec, index: i32) -> IVec { return select(line, IVec(index), along(args::axis()) == IVec(1)); }
fn index_of(site: IVec) -> i32 { return dot(site, along(args::axis())); }

// The sign that node values take in a mirror at each end.
fn signs() -> vec2f { return args::signs(); }
fn is_periodic() -> bool { return args::periodic; }

struct Image { index: i32, sign: f32 }

// An index's place in its period, and whether an odd number of periods lie before it.
@if(power_of_two) fn folded(index: i32, period: i32) -> vec2i { return vec2i(index & (period - 1), index & period); }

@if(!power_of_two)
fn folded(index: i32, period: i32) -> vec2i {
  let turns = i32(floor((f32(index) + 0.5) / f32(period)));
  return vec2i(index - turns * period, turns & 1);
}

// Two mirrors make a period of 2 count.
fn image(index: i32, count: i32, last: i32, mirror: f32) -> Image {
  if is_periodic() { return Image(folded(index, count).x, 1.0); }
  let fold = folded(index, 2 * count);
  let within = fold.x;
  let is_mirrored = within > last;
  let sign = select(1.0, signs().x * signs().y, fold.y != 0) * select(1.0, mirror, is_mirrored);
  return Image(select(within, count + last - within, is_mirrored), sign);
}

// On a line of `count` cells. A node on a wall holds zero.
fn value_image(index: i32, count: i32, on_nodes: bool) -> Image {
  let found = image(index, count, count - i32(!on_nodes), select(-signs().y, signs().y, on_nodes));
  let is_on_wall = any((vec2i(found.index) == vec2i(0, count)) & (signs() < vec2f()));
  return Image(found.index, select(found.sign, 0.0, on_nodes & is_on_wall));
}

// The details of both families reflect alike.
fn detail_image(index: i32, count: i32) -> Image { return image(index, count, count - 1, signs().y); }
