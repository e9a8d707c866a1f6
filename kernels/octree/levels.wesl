// Arithmetic between the levels of a tree.

import package::lib::space::{along, DIM, IVec, product, UVec, Vec};

// The faces that one face splits into.
const CHILD_FACES = 1 << u32(DIM - 1);

fn width(level: i32) -> f32 { return f32(1 << u32(level)); }
fn volume(level: i32) -> f32 { return product(Vec(width(level))); }
fn finer(site: IVec, steps: i32) -> IVec { return site << UVec(u32(steps)); }
fn coarser(site: IVec, steps: i32) -> IVec { return site >> UVec(u32(steps)); }

// A step of `first` and of `second` on the two axes across a face. 2D has only the first.
fn across(axis: i32, first: i32, second: i32) -> IVec {
  @if(DIM3) return first * along((axis + 1) % 3) + second * along((axis + 2) % 3);
  @if(!DIM3) return first * along(1 - axis);
}

fn child_face(site: IVec, axis: i32, k: i32) -> IVec { return 2 * site + across(axis, k & 1, k >> 1u); }
