// How a sparse lattice is cut into blocks of 64 sites. A row is a site's place in storage.

import package::lib::space::{along, DIM, IVec, ivec, UVec};

const SHIFT = select(3u, 2u, DIM == 3);
const SIDE = 1 << SHIFT;
// Sites start at -2. One more block on each side is never active, so a lookup that clamps to the table's edge finds none.
const MARGIN = SIDE + 2;
// No row has this bit, nor has any place within a block.
const ABSENT = 0x80000000u;

fn block_of(site: IVec) -> IVec { return (site + MARGIN) >> UVec(SHIFT); }
fn within_block(site: IVec) -> IVec { return (site + MARGIN) & IVec(SIDE - 1); }
fn place_in_block(site: IVec) -> u32 { return u32(dot(within_block(site), ivec(1, SIDE, SIDE * SIDE))); }

@if(DIM3) fn pack(block: IVec) -> u32 { return u32(block.x | (block.y << 10u) | (block.z << 20u)); }
@if(!DIM3) fn pack(block: IVec) -> u32 { return u32(block.x) | (u32(block.y) << 16u); }
@if(DIM3) fn unpack(packed: u32) -> IVec { return IVec(vec3u(packed, packed >> 10u, packed >> 20u) & vec3u(1023u)); }
@if(!DIM3) fn unpack(packed: u32) -> IVec { return IVec(vec2u(packed & 65535u, packed >> 16u)); }

fn site_in(block: IVec, place: u32) -> IVec {
  return block * SIDE + (ivec(i32(place), i32(place >> SHIFT), i32(place >> (2u * SHIFT))) & IVec(SIDE - 1)) - MARGIN;
}

// Of a site's two neighbours on an axis, at most one lies in another block: this one.
fn nearer_block(site: IVec, axis: i32) -> IVec {
  return block_of(site) + along(axis) * select(1, -1, within_block(site)[axis] == 0);
}

// The rows of the low and the high neighbour. `start` is the first row of the nearer block.
fn rows_beside(site: IVec, row: u32, axis: i32, start: u32) -> vec2u {
  let stride = 1u << (SHIFT * u32(axis));
  let within = within_block(site)[axis];
  let across = start + ((row & 63u) ^ (u32(SIDE - 1) * stride));
  return select(vec2u(row - stride, row + stride), vec2u(across), vec2(within == 0, within == SIDE - 1));
}

// The blocks that a stencil of at most SIDE + 1 sites a side can reach, so that it needs 2^DIM lookups in all.
struct Window {
  first: IVec,
  starts: array<u32, 1 << DIM>,
}

fn row_in(window: Window, offset: IVec) -> u32 {
  let beyond = within_block(window.first) + offset >= IVec(SIDE);
  let starts = window.starts;
  var start = select(select(starts[0], starts[1], beyond.x), select(starts[2], starts[3], beyond.x), beyond.y);
  @if(DIM3) start = select(start, select(select(starts[4], starts[5], beyond.x), select(starts[6], starts[7], beyond.x), beyond.y), beyond.z);
  return start + place_in_block(window.first + offset);
}
