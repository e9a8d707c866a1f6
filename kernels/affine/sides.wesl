// A side of a cell is 2 axis, plus 1 for the high one. An item is a side of the cell in a row.

import package::lib::space::{along, IVec};

fn axis_of(side: u32) -> i32 { return i32(side >> 1u); }
fn sign_of(side: u32) -> f32 { return f32(2u * (side & 1u)) - 1.0; }
fn face_of(cell: IVec, side: u32) -> IVec { return cell + along(axis_of(side)) * i32(side & 1u); }
fn beyond(cell: IVec, side: u32) -> IVec { return cell + along(axis_of(side)) * (2 * i32(side & 1u) - 1); }

fn item_of(row: u32, side: u32) -> u32 { return 8u * row + side; }
fn row_of(item: u32) -> u32 { return item >> 3u; }
fn side_of(item: u32) -> u32 { return item & 7u; }
