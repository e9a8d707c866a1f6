// A site and some of its faces in one word: a bit for each face, and then the coordinates.
import package::lib::space::{IVec, ivec, UVec, Vec};

fn item_of(site: IVec, faces: u32) -> u32 { return faces + dot(UVec(site) << UVec(args::shifts()), UVec(1u)); }
fn site_of(item: u32) -> IVec { return IVec(UVec(item) >> UVec(args::shifts())) & args::masks(); }
fn faces_of(item: u32) -> Vec { return select(Vec(), Vec(1.0), (IVec(i32(item)) & ivec(1, 2, 4)) != IVec()); }
