// The viscosity at the samples of any level. Those of coarse levels lie at nodes of the finest grid.

import package::lib::space::{along, IVec};
import package::octree::levels::finer;

fn at_node(node: IVec, a: i32, b: i32) -> f32 {
  return 0.5 * (args::fine::at_edge(node, a, b) + args::fine::at_edge(node - (1 - along(a) - along(b)), a, b));
}

fn half(level: i32) -> i32 { return (1 << u32(level)) >> 1u; }

fn in_cell(level: i32, cell: IVec) -> f32 {
  if level == 0 { return args::fine::at_cell(cell); }
  return at_node(finer(cell, level) + half(level), 0, 1);
}

fn on_edge(level: i32, site: IVec, a: i32, b: i32) -> f32 {
  if level == 0 { return args::fine::at_edge(site, a, b); }
  return at_node(finer(site, level) + half(level) * (1 - along(a) - along(b)), a, b);
}
