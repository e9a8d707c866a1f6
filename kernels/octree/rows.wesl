// Finds the row of a site of any level. The table lists each level in turn, with its sites from -1 to its last node.
// Row 0 holds zeros, and stands for every site that has no row.

import package::lib::space::{IVec, UVec};

fn shape(level: i32) -> IVec { return (args::cells() >> UVec(u32(level))) + 2; }

fn linear(site: IVec, shape: IVec) -> i32 {
  @if(DIM3) return (site.z * shape.y + site.y) * shape.x + site.x;
  @if(!DIM3) return site.y * shape.x + site.x;
}

fn first_place(level: i32) -> i32 {
  var first = 0;
  for (var below = 0; below < level; below++) { first += linear(shape(below) - 1, shape(below)) + 1; }
  return first;
}

fn place_of(level: i32, site: IVec) -> u32 { return u32(first_place(level) + linear(site + 1, shape(level))); }

fn is_listed(shape: IVec, site: IVec) -> bool { return all(UVec(site + 1) < UVec(shape)); }

// Nothing lies at the first place: it is a corner beyond the domain.
fn row_from(first: i32, shape: IVec, site: IVec) -> u32 {
  return args::table(u32(select(0, first + linear(site + 1, shape), is_listed(shape, site))));
}

fn finest(site: IVec) -> u32 { return row_from(0, shape(0), site); }
fn at(level: i32, site: IVec) -> u32 { return row_from(first_place(level), shape(level), site); }
