// A cell's sides are numbered low x, high x, low y and so on.

import package::lib::space::{along, IVec};

fn axis_of(side: i32) -> i32 { return side >> 1u; }
fn sign_of(side: i32) -> f32 { return f32(2 * (side & 1) - 1); }
fn outward_step(side: i32) -> IVec { return along(axis_of(side)) * (2 * (side & 1) - 1); }
fn cell_beyond(cell: IVec, side: i32) -> IVec { return cell + outward_step(side); }
fn face_on(cell: IVec, side: i32) -> IVec { return cell + along(axis_of(side)) * (side & 1); }
